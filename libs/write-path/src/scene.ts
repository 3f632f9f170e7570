import type { Actor } from '@fisc/access';
import type { Calendars, IsoDate } from '@fisc/calendar';
import { Session } from '@fisc/database';
import type { Settings } from '@fisc/settings';
import type { Vault } from '@fisc/vault';

export interface SceneContext {
  actor: Actor;
  now: Date;
  today: IsoDate;
  settings: Settings;
  calendars: Calendars;
  vault: Vault;
}

/** All that a rule may consult: the database, who asks and when, and the site's terms. */
export class Scene extends Session {
  readonly actor: Actor;
  /** Business time, fixed for the whole request, and its date in the state's zone. */
  readonly now: Date;
  readonly today: IsoDate;
  readonly settings: Settings;
  readonly calendars: Calendars;
  readonly vault: Vault;
  /** The versions that the actor says they saw of what they approve, by id. */
  readonly versionsSeen = new Map<string, string>();

  constructor(session: Session, context: SceneContext) {
    super(session.manager, session.connection, session.unanswered);
    this.actor = context.actor;
    this.now = context.now;
    this.today = context.today;
    this.settings = context.settings;
    this.calendars = context.calendars;
    this.vault = context.vault;
  }

  /** The same scene for another actor, or for the same one in other roles. */
  as(actor: Actor): Scene {
    const { now, today, settings, calendars, vault } = this;
    return new Scene(this, { actor, now, today, settings, calendars, vault });
  }
}
