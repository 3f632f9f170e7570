import type { IsoDate } from '@fisc/calendar';
import type { Alert } from '@fisc/contracts';
import { joinSql, sql, Sql } from '@fisc/database';
import type { Problem } from '@fisc/problems';
import type { Tx } from '@fisc/write-path';
import { auditAndTell, type Passage, post, postingsOf, type Reason, requireAuthority } from './books';
import { type Move, targetsOf, type Values } from './declaration';
import { noteApproval, SecondPerson } from './second-person';
import type { States } from './states';
import type { Key, Table } from './table';
import { definedIn, updateOf } from './update';

export interface MoveOptions<Row, Given = Row> {
  /** Beside what the move itself sets: the same for all, or each row's own. */
  set?: Values<Row> | ((row: Given) => Partial<Row>);
  reason?: Reason<Given>;
  /** The date of its postings. The default is today. */
  on?: IsoDate;
  /** What staff are told of a row that cannot make the move, where that is declared `otherwise: 'alert'`. */
  alert?: (row: Given) => Alert;
}

/** Rows that leave one state for one other, and so share an UPDATE. */
interface Leg<Row, State> {
  was: State;
  to: State;
  rows: { row: Row; own: Partial<Row> }[];
}

const isSql = (value: unknown) => value instanceof Sql;

/** One move of some locked rows: guard, change, post, audit, emit. */
export class Moving<Row extends object, State extends string, MoveName extends string> {
  private readonly move: Move<Row, State, string>;
  private readonly table: Table<Row>;

  constructor(
    private readonly tx: Tx,
    private readonly states: States<Row, State, MoveName>,
    private readonly name: MoveName,
    private readonly options: MoveOptions<Row>,
  ) {
    this.move = states.declaration.moves[name];
    this.table = states.declaration.table;
    requireAuthority(tx, name, this.move);
    if (this.move.otherwise === 'alert' && !options.alert) throw new Error(`"${name}" needs an alert to raise.`);
  }

  /** Each row's refusal, if it has one. A row that is named twice moves once. */
  async guard(rows: readonly Row[]): Promise<(Problem | undefined)[]> {
    const judge = await this.states.judge(this.tx, rows, this.name);
    const passed = new Set<Key>();
    return rows.map((row) => {
      const key = this.table.keyOf(row);
      if (passed.has(key)) return this.states.wrongState(row, this.name, this.targetOf(row, this.ownValuesOf(row)));
      const refusal = judge(row);
      if (!refusal) passed.add(key);
      return refusal;
    });
  }

  /** For rows that have passed `guard`. They are changed in place too. */
  async make(rows: readonly Row[]): Promise<void> {
    if (rows.length === 0) return;
    const { tx, move, options } = this;
    const { declaration } = this.states;
    if (move.by instanceof SecondPerson) noteApproval(tx);
    const passages = new Map<Row, Passage<Row, State>>();
    for (const leg of this.legsOf(rows))
      for (const passage of await this.change(leg)) passages.set(passage.row, passage);
    const inOrder = rows.map((row) => passages.get(row) as Passage<Row, State>);
    post(tx, declaration, postingsOf(declaration, move, inOrder), options.on);
    await auditAndTell(tx, declaration, this.name, move, inOrder, options.reason);
  }

  /** What all rows that go to one state get. */
  sharedValues(to: State): Values<Row> {
    const { field } = this.states;
    const { set } = this.options;
    const values = { ...this.move.sets?.(this.tx, to), ...definedIn(typeof set === 'object' ? set : {}) };
    this.requireNoState(values);
    return { ...(field && this.move.to && { [field]: to }), ...values };
  }

  requireNoState(values: object): void {
    const { field } = this.states;
    if (field && field in values)
      throw new Error(`"${this.name}" is given a ${field}, which only its declaration sets.`);
  }

  private ownValuesOf(row: Row): Partial<Row> {
    const { set } = this.options;
    return typeof set === 'function' ? definedIn(set(row)) : {};
  }

  private targetOf(row: Row, own: Partial<Row>): State {
    const { set } = this.options;
    const targets = targetsOf(this.move, this.states.stateOf(row, this.tx.now));
    const to = this.move.pick?.({ ...row, ...(typeof set === 'object' && definedIn(set)), ...own }) ?? targets[0];
    if (!to || !targets.includes(to)) throw new Error(`"${this.name}" does not lead to ${to}.`);
    return to;
  }

  private legsOf(rows: readonly Row[]): Iterable<Leg<Row, State>> {
    const legs = new Map<string, Leg<Row, State>>();
    for (const row of rows) {
      const own = this.ownValuesOf(row);
      this.requireNoState(own);
      const [was, to] = [this.states.stateOf(row, this.tx.now), this.targetOf(row, own)];
      const name = [was, to, ...Object.keys(own)].join();
      const leg = legs.get(name) ?? { was, to, rows: [] };
      legs.set(name, leg);
      leg.rows.push({ row, own });
    }
    return legs.values();
  }

  private async change({ was, to, rows }: Leg<Row, State>): Promise<Passage<Row, State>[]> {
    const { table, states } = this;
    const shared = this.sharedValues(to);
    const computed = await this.store(was, shared, rows);
    return rows.map(({ row, own }) => {
      const old = { ...row };
      const after = { ...shared, ...computed.get(table.keyOf(row)), ...own };
      const before = Object.fromEntries(Object.keys(after).map((field) => [field, old[field as keyof Row]]));
      const state = states.stateOf(Object.assign(row, after), this.tx.now);
      if (!targetsOf(this.move, was).includes(state)) throw new Error(`"${this.name}" does not lead to ${state}.`);
      const more = this.move.audited?.(old, was, state);
      return {
        row,
        old,
        was,
        to: state,
        change: { before: { ...more?.before, ...before }, after: { ...more?.after, ...after } },
      };
    });
  }

  /** Answers, by key, the values that were given as SQL. */
  private async store(was: State, set: Values<Row>, rows: Leg<Row, State>['rows']): Promise<Map<Key, object>> {
    const { tx, table } = this;
    const hasOwn = Object.keys(rows[0]?.own ?? {}).length > 0;
    const isKeptElsewhere = this.states.declaration.derived?.from.length === 0;
    if (isKeptElsewhere || (!hasOwn && Object.keys(set).length === 0)) return new Map();
    const isUnmoved = this.states.isIn([was], { indexed: false });
    const update = updateOf(
      table,
      hasOwn
        ? { set, where: isUnmoved, each: rows.map(({ row, own }) => ({ [table.key]: row[table.key], ...own })) }
        : { set, where: sql`${table.hasKey(rows.map(({ row }) => table.keyOf(row)))} AND ${isUnmoved}` },
    );
    const computed = Object.keys(set).filter((field) => isSql(set[field as keyof Row]));
    const returned = [table.key, ...computed].map((field) => table.column(field));
    const stored = await tx.rows<Partial<Row>>(sql`${update} RETURNING ${joinSql(returned, ', ')}`);
    // The guards and the postings rest on the state that was read.
    if (stored.length !== rows.length)
      throw new Error(`A row of ${table.name} was no longer ${was} at "${this.name}".`);
    return new Map(stored.map(({ [table.key]: key, ...values }) => [String(key), values]));
  }
}
