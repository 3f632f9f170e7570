import type { Alert, AlertId, EventContract } from '@fisc/contracts';
import {
  type ColumnTypes,
  copyRows,
  type EntityClass,
  type Identified,
  newId,
  type Session,
  sql,
  type Sql,
  typeNameOf,
} from '@fisc/database';
import type { ClientBase } from 'pg';
import { type Change, type Effects, Records, type TxContext, type Writing } from './records';
import { Scene } from './scene';

/** One transaction on the write path: its changes, audit entries and events commit together or not at all. */
export class Tx extends Scene implements Writing {
  readonly effects: Effects;
  private readonly records: Records;
  private savepoints = 0;

  constructor(
    session: Session,
    private readonly context: TxContext,
    /** A unique violation brings a second try, so the first may take a new key for granted where that is faster. */
    readonly isFirstTry: boolean,
  ) {
    super(session, context);
    this.records = new Records(context);
    this.effects = this.records.effects;
  }

  /**
   * As `execute`, without the wait, so that the database works while the caller prepares what comes next. Statements
   * still run in order. If this one fails, so does the next that is awaited, or else the commit.
   */
  send(statement: Sql): void {
    this.unanswered.add(this.execute(statement));
  }

  /** As `send`, for many rows of a busy table. */
  sendRows<Row extends object>(table: string, rows: readonly Row[], types: ColumnTypes<Row>): void {
    if (rows.length > 0) this.unanswered.add(copyRows(this.connection as ClientBase, table, rows, types));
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
  audit(change: Change): void {
    this.records.audit(change);
  }

  emit<Data>(contract: EventContract<Data>, key: string, data: NoInfer<Data>): void {
    this.records.emit(contract, key, data);
  }

  /** Tells staff, or an agency, that something needs a person. */
  alert(alert: Alert): void {
    this.records.alert(alert);
  }

  clearAlert(alert: AlertId): void {
    this.records.clearAlert(alert);
  }

  /** Runs one of this service's polls right after the commit, not at its next turn. */
  wake(poll: string): void {
    this.effects.wakes.add(poll);
  }

  /** If `work` throws, its changes, audit entries and events are undone, and the transaction can go on. */
  async savepoint<T>(work: () => Promise<T>): Promise<T> {
    const forget = this.records.mark();
    await this.execute(sql`SAVEPOINT part`);
    this.savepoints += 1;
    try {
      const result = await work();
      await this.execute(sql`RELEASE part`);
      return result;
    } catch (error) {
      await this.connection.query('ROLLBACK TO part; RELEASE part');
      forget();
      throw await this.unanswered.causeOf(error);
    } finally {
      this.savepoints -= 1;
    }
  }

  /** Writes the waiting audit entries and events. The commit does it; bulk work calls it between chunks to bound memory. */
  async flush(): Promise<void> {
    if (this.savepoints > 0) return;
    const inserts = this.records.takeInserts();
    if (inserts.length === 0) return;
    // Waiting only for what was sent before leaves the database something to do.
    const earlier = this.unanswered.wait();
    for (const insert of inserts) this.send(insert);
    await earlier;
  }
}
