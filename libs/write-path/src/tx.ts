import type { Actor } from '@fisc/access';
import type { IsoDate } from '@fisc/calendar';
import {
  type Alert,
  type AlertId,
  alertsCleared,
  alertsRaised,
  type Envelope,
  type EventContract,
  type ServiceName,
} from '@fisc/contracts';
import {
  type EntityClass,
  type Identified,
  insertRows,
  newId,
  Session,
  type Sql,
  sql,
  typeNameOf,
} from '@fisc/database';
import type { Vault } from '@fisc/vault';
import type { Origin } from './answer';
import { type AuditEntry, signAuditEntry } from './audit-entry';

/** Kafka refuses a message of 1 MB, and an event that it refuses would block the outbox for good. */
const MOST_EVENT_BYTES = 800_000;

export interface TxContext extends Origin {
  service: ServiceName;
  vault: Vault;
  now: Date;
  today: IsoDate;
  isFirstTry: boolean;
}

export interface Change {
  /** A verb, such as `approve`. */
  action: string;
  subjectType: string;
  subjectId: string;
  before?: object;
  after?: object;
  reason?: string | null;
  /** Where one transaction serves several requests. */
  correlationId?: string;
}

/** What a committed transaction asks of the rest of its service. */
export interface Effects {
  hasEvents: boolean;
  hasChanges: boolean;
  wakes: Set<string>;
}

/** One transaction on the write path: its changes, audit entries and events commit together or not at all. */
export class Tx extends Session {
  readonly actor: Actor;
  /** Business time, fixed for the whole transaction, and its date in the state's zone. */
  readonly now: Date;
  readonly today: IsoDate;
  /** A unique violation brings a second try, so the first may take a new key for granted where that is faster. */
  readonly isFirstTry: boolean;
  readonly effects: Effects = { hasEvents: false, hasChanges: false, wakes: new Set() };
  private entries: AuditEntry[] = [];
  private envelopes: string[] = [];
  private savepoints = 0;

  constructor(
    session: Session,
    private readonly context: TxContext,
  ) {
    super(session.manager, session.connection, session.unanswered);
    this.actor = context.actor;
    this.now = context.now;
    this.today = context.today;
    this.isFirstTry = context.isFirstTry;
  }

  /**
   * As `execute`, without the wait, so that the database works while the caller prepares what comes next. Statements
   * still run in order. If this one fails, so does the next that is awaited, or else the commit.
   */
  send(statement: Sql): void {
    this.unanswered.add(this.execute(statement));
  }

  /** The entity, locked until the commit, or a 404. */
  lock<T extends Identified>(entity: EntityClass<T>, id: string): Promise<T> {
    return this.load(entity, id, { mode: 'for_no_key_update' });
  }

  /** Locks a name until the commit, where there is no row to lock. Shared holders exclude only an exclusive one. */
  async lockName(name: string, mode: 'exclusive' | 'shared' = 'exclusive'): Promise<void> {
    const id = sql`hashtextextended(${`${this.context.service}:${name}`}, 0)`;
    await this.execute(
      mode === 'shared' ? sql`SELECT pg_advisory_xact_lock_shared(${id})` : sql`SELECT pg_advisory_xact_lock(${id})`,
    );
  }

  /** Inserts an entity under a new id, and audits it. */
  async insert<T extends Identified>(
    entity: EntityClass<T>,
    values: Omit<T, 'id'> & { id?: string },
    action = 'create',
    reason?: string | null,
  ): Promise<T> {
    const record = Object.assign(new entity(), values, { id: values.id ?? newId() });
    await this.manager.insert<Identified>(entity, record);
    this.audit({ action, subjectType: typeNameOf(entity), subjectId: record.id, after: record, reason });
    return record;
  }

  /** Changes a locked entity, in the database and in place, and audits the old and new values. */
  async update<T extends Identified>(
    record: T,
    changes: NoInfer<Partial<T>>,
    action: string,
    reason?: string | null,
  ): Promise<T> {
    const after = Object.fromEntries(Object.entries(changes).filter(([, value]) => value !== undefined));
    const before = Object.fromEntries(Object.keys(after).map((key) => [key, record[key as keyof T]]));
    if (Object.keys(after).length > 0) await this.manager.update(record.constructor, { id: record.id }, after);
    this.audit({ action, subjectType: typeNameOf(record.constructor), subjectId: record.id, before, after, reason });
    return Object.assign(record, after);
  }

  /** Audits a change that was made in SQL. */
  audit({ action, subjectType, subjectId, before, after, reason, correlationId }: Change): void {
    this.entries.push({
      id: newId(),
      at: this.now,
      actor: this.actor.name,
      action,
      subjectType,
      subjectId,
      before: before ? JSON.stringify(before) : null,
      after: after ? JSON.stringify(after) : null,
      reason: reason ?? null,
      correlationId: correlationId ?? this.context.correlationId,
    });
  }

  emit<Data>({ type, version, schema }: EventContract<Data>, key: string, data: NoInfer<Data>): void {
    const { correlationId } = this.context;
    const envelope: Envelope = {
      id: newId(),
      type,
      version,
      key,
      occurredAt: this.now.toISOString(),
      correlationId,
      data: schema.parse(data),
    };
    const json = JSON.stringify(envelope);
    if (Buffer.byteLength(json) > MOST_EVENT_BYTES) throw new Error(`${type} is too large. Send its list in parts.`);
    this.envelopes.push(json);
  }

  /** Tells staff, or an agency, that something needs a person. */
  alert(alert: Alert): void {
    const contract = alertsRaised.get(this.context.service);
    if (contract) this.emit(contract, alertKey(alert), alert);
  }

  clearAlert(alert: AlertId): void {
    const contract = alertsCleared.get(this.context.service);
    if (contract) this.emit(contract, alertKey(alert), alert);
  }

  /** Runs one of this service's polls right after the commit, not at its next turn. */
  wake(poll: string): void {
    this.effects.wakes.add(poll);
  }

  /** If `work` throws, its changes, audit entries and events are undone, and the transaction can go on. */
  async savepoint<T>(work: () => Promise<T>): Promise<T> {
    const [entries, envelopes] = [this.entries.length, this.envelopes.length];
    await this.execute(sql`SAVEPOINT part`);
    this.savepoints += 1;
    try {
      const result = await work();
      await this.execute(sql`RELEASE part`);
      return result;
    } catch (error) {
      await this.connection.query('ROLLBACK TO part; RELEASE part');
      this.entries.length = entries;
      this.envelopes.length = envelopes;
      throw await this.unanswered.causeOf(error);
    } finally {
      this.savepoints -= 1;
    }
  }

  /** Writes the waiting audit entries and events. The commit does it; bulk work calls it between chunks to bound memory. */
  async flush(): Promise<void> {
    if (this.savepoints > 0) return;
    const entries = this.entries
      .splice(0)
      .map((entry) => ({ ...entry, signature: signAuditEntry(this.context.vault, entry) }));
    const envelopes = this.envelopes.splice(0);
    if (entries.length > 0) this.send(insertRows('audit_log', entries).prepared());
    if (envelopes.length > 0) {
      this.send(sql`INSERT INTO outbox (envelope) SELECT json_array_elements(${`[${envelopes.join()}]`})`);
    }
    this.effects.hasChanges ||= entries.length > 0;
    this.effects.hasEvents ||= envelopes.length > 0;
    if (entries.length + envelopes.length > 0) await this.unanswered.wait();
  }
}

const alertKey = ({ code, subjectId }: AlertId) => `${code}:${subjectId}`.slice(0, 300);
