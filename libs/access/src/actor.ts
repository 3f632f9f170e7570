import { forbidden, notFound } from '@fisc/problems';

export const ROLES = ['portal', 'agency', 'bfc', 'banking', 'auditor', 'admin'] as const;
export type Role = (typeof ROLES)[number];

/** Who is acting. */
export interface Actor {
  /** The user's name: unique, never changed, and the same for all of the user's keys and sessions. */
  name: string;
  /** During a request, only those of the user's roles that the route names. */
  roles: readonly Role[];
  /** All of them, which decide what else a record offers. */
  allRoles?: readonly Role[];
  agencies: readonly string[];
}

/** Jobs and event handlers. When it asks another service, it reads as an auditor does. */
export const SYSTEM: Actor = { name: 'system', roles: ['auditor'], agencies: [] };

/** The agencies that the actor is confined to, or undefined for one who sees them all. */
export function confinedTo(actor: Actor): readonly string[] | undefined {
  return actor.roles.every((role) => role === 'agency') ? actor.agencies : undefined;
}

/** The agencies that a list covers, given the one that was asked for, or undefined for all. */
export function agenciesToList(actor: Actor, asked?: string): string[] | undefined {
  const own = confinedTo(actor);
  if (asked === undefined) return own && [...own];
  return !own || own.includes(asked) ? [asked] : [];
}

/** Another agency's record is answered as if it did not exist. */
export function requireVisible<T extends { id: string; agency: string }>(actor: Actor, noun: string, record: T): T {
  if (confinedTo(actor)?.includes(record.agency) === false) throw notFound(noun, record.id);
  return record;
}

export function requireActsFor(actor: Actor, agency: string): void {
  if (confinedTo(actor)?.includes(agency) === false) {
    throw forbidden('other_agency', `agency: ${actor.name} does not act for agency ${agency}.`);
  }
}
