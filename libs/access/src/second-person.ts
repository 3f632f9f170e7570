import { forbidden } from '@fisc/problems';
import type { Actor } from './actor';

/** Whoever made or changed something cannot approve or release it. */
export function requireSecondPerson(actor: Actor, noun: string, ...makers: (string | null)[]): void {
  if (makers.includes(actor.name)) {
    throw forbidden('second_person_required', `${actor.name} made this ${noun}, so a second person must approve it.`);
  }
}
