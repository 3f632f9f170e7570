import type { Actor } from '@fisc/access';
import {
  type Alert,
  type AlertId,
  alertsCleared,
  alertsRaised,
  compiled,
  type Envelope,
  type EventContract,
  type ServiceName,
} from '@fisc/contracts';
import { binaryArray, type ColumnTypes, insertColumns, newId, sql, type Sql } from '@fisc/database';
import type { Origin } from './answer';
import { type AuditEntry, signAuditEntry } from './audit-entry';
import type { SceneContext } from './scene';

/** Kafka refuses a message of 1 MB, and an event that it refuses would block the outbox for good. */
const MOST_EVENT_BYTES = 800_000;

type SignedEntry = AuditEntry & { signature: string };

const AUDIT_COLUMNS: ColumnTypes<SignedEntry> = {
  id: 'uuid',
  at: 'timestamptz',
  actor: 'text',
  action: 'text',
  subjectType: 'text',
  subjectId: 'text',
  before: 'text',
  after: 'text',
  reason: 'text',
  correlationId: 'text',
  signature: 'text',
};

export interface TxContext extends Origin, SceneContext {
  service: ServiceName;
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

/** What can be done in a transaction without hearing from the database. */
export interface Writing {
  readonly actor: Actor;
  readonly now: Date;
  sendRows<Row extends object>(table: string, rows: readonly Row[], types: ColumnTypes<Row>): void;
  audit(change: Change): void;
  alert(alert: Alert): void;
}

/** The audit entries and events of one transaction, until they are written. */
export class Records {
  readonly effects: Effects = { hasEvents: false, hasChanges: false, wakes: new Set() };
  private readonly entries: SignedEntry[] = [];
  private readonly envelopes: string[] = [];

  constructor(private readonly context: TxContext) {}

  audit({ action, subjectType, subjectId, before, after, reason, correlationId }: Change): void {
    const entry = {
      id: newId(),
      at: this.context.now,
      actor: this.context.actor.name,
      action,
      subjectType,
      subjectId,
      before: before ? JSON.stringify(before) : null,
      after: after ? JSON.stringify(after) : null,
      reason: reason ?? null,
      correlationId: correlationId ?? this.context.correlationId,
      signature: '',
    };
    entry.signature = signAuditEntry(this.context.vault, entry);
    this.entries.push(entry);
  }

  emit<Data>({ type, version, schema }: EventContract<Data>, key: string, data: NoInfer<Data>): void {
    const { correlationId, now } = this.context;
    const envelope: Envelope = {
      id: newId(),
      type,
      version,
      key,
      occurredAt: now.toISOString(),
      correlationId,
      data: compiled(schema).parse(data),
    };
    const json = JSON.stringify(envelope);
    if (Buffer.byteLength(json) > MOST_EVENT_BYTES) throw new Error(`${type} is too large. Send its list in parts.`);
    this.envelopes.push(json);
  }

  alert(alert: Alert): void {
    const contract = alertsRaised.get(this.context.service);
    if (contract) this.emit(contract, alertKey(alert), alert);
  }

  clearAlert(alert: AlertId): void {
    const contract = alertsCleared.get(this.context.service);
    if (contract) this.emit(contract, alertKey(alert), alert);
  }

  /** Answers the function that forgets all that is added from now on. */
  mark(): () => void {
    const [entries, envelopes] = [this.entries.length, this.envelopes.length];
    return () => {
      this.entries.length = entries;
      this.envelopes.length = envelopes;
    };
  }

  /** Hands over what is waiting, as statements. */
  takeInserts(): Sql[] {
    const inserts = [];
    if (this.entries.length > 0) {
      this.effects.hasChanges = true;
      inserts.push(insertColumns('audit_log', this.entries.splice(0), AUDIT_COLUMNS).prepared());
    }
    if (this.envelopes.length > 0) {
      this.effects.hasEvents = true;
      inserts.push(
        sql`INSERT INTO outbox (envelope) SELECT unnest(${binaryArray(this.envelopes.splice(0), 'text')}::text[])::json`,
      );
    }
    return inserts;
  }
}

const alertKey = ({ code, subjectId }: AlertId) => `${code}:${subjectId}`.slice(0, 300);
