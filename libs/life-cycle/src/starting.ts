import type { IsoDate } from '@fisc/calendar';
import { type ColumnTypes, insertColumns, insertRows, rawSql, sql, type Sql, toSnakeCase } from '@fisc/database';
import type { Tx, Writing } from '@fisc/write-path';
import { auditAndTell, post, postingsOf, type Reason, requireAuthority } from './books';
import type { Start } from './declaration';
import { requirePassing } from './guard';
import type { States } from './states';
import type { Key } from './table';

/** The SQL type of each field that is sent. */
export type Columns = ColumnTypes<Record<string, unknown>>;

export interface StartOptions<New> {
  reason?: Reason<New>;
  /** What the audit log keeps of a row, where the caller knows more than the row does. */
  audited?: (row: New) => object;
  /** The date of its postings. The default is today. */
  on?: IsoDate;
  /** Stores what belongs to the new rows, such as their lines, before they are posted. */
  along?: (rows: New[]) => unknown;
  /** Sends the rows by COPY, without waiting for the database. They include the state's field. */
  columns?: Columns;
  /** As in `ON CONFLICT … DO NOTHING`. Rows that are there already are left out of all that follows. */
  onConflict?: Sql;
  /** Takes the postings, to make them later in the transaction. */
  postLater?: (post: () => void) => void;
}

/** The beginning of some rows: guard, insert, post, audit, emit. */
export class Starting<Row extends object, State extends string> {
  private readonly start: Start<Row, State, string>;

  constructor(
    private readonly states: States<Row, State, string>,
    private readonly name: string,
  ) {
    this.start = states.declaration.starts[name] as Start<Row, State, string>;
  }

  /** Gives each row its first state, in place, or checks the one that it brings. */
  stamp(rows: readonly Partial<Row>[], now: Date): void {
    const { field } = this.states;
    const { to } = this.start;
    for (const row of rows) {
      if (field && typeof to === 'string') row[field] ??= to as Row[typeof field];
      const state = this.states.stateOf(row as Row, now);
      if (typeof to === 'string' ? state !== to : !to.includes(state))
        throw new Error(`"${this.name}" does not lead to ${state}.`);
    }
  }

  /** For a start that is nothing but its INSERT. */
  send(writing: Writing, rows: readonly Partial<Row>[], columns: Columns): void {
    const { by, guards, posts, audit, effects } = this.start;
    if (by === 'approval' || guards || posts || audit !== false || effects)
      throw new Error(`"${this.name}" has steps to wait for.`);
    this.stamp(rows, writing.now);
    writing.sendRows<object>(this.states.declaration.table.name, rows, columns);
  }

  async make<New extends Partial<Row>>(tx: Tx, given: readonly New[], options: StartOptions<New>): Promise<New[]> {
    if (given.length === 0) return [];
    const { start, states } = this;
    const { declaration } = states;
    requireAuthority(tx, this.name, start);
    this.stamp(given, tx.now);
    if (start.guards) await requirePassing(tx, given as readonly Partial<Row>[] as Row[], ...start.guards);
    const rows = await this.insert(tx, given, options);
    await options.along?.(rows);
    const passages = (rows as Partial<Row>[] as Row[]).map((row) => {
      const change = { after: options.audited?.(row as Partial<Row> as New) ?? start.audited?.(row) ?? row };
      return { row, old: row, was: undefined, to: states.stateOf(row, tx.now), change };
    });
    (options.postLater ?? ((now) => now()))(
      posting(tx, declaration, postingsOf(declaration, start, passages), options.on),
    );
    await auditAndTell(tx, declaration, this.name, start, passages, options.reason as Reason<Row>);
    return rows;
  }

  private async insert<New extends Partial<Row>>(
    tx: Tx,
    rows: readonly New[],
    { columns, onConflict }: StartOptions<New>,
  ) {
    const { table } = this.states.declaration;
    const [first] = rows;
    if (onConflict) {
      const insert = columns ? insertColumns<object>(table.name, rows, columns) : insertRows(table.name, rows);
      const statement = sql`${insert} ON CONFLICT ${onConflict} DO NOTHING RETURNING ${rawSql(toSnakeCase(table.key))}::text`;
      const inserted = new Set(await tx.column<Key>(columns ? statement.prepared() : statement));
      return rows.filter((row) => inserted.delete(table.keyOf(row)));
    }
    if (columns) tx.sendRows<object>(table.name, rows, columns);
    else if (table.entity && rows.length === 1 && first instanceof table.entity)
      await tx.manager.insert<object>(table.entity, first);
    else await tx.execute(insertRows(table.name, rows));
    return [...rows];
  }
}

/** Apart from `make`, so that a posting that is put off holds only keys in memory, and not the rows. */
const posting =
  <Row extends object, State extends string>(...parts: Parameters<typeof post<Row, State>>) =>
  () =>
    post(...parts);
