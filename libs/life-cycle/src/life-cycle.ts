import { allOf, CHUNK_ROWS, chunksOf, newId, sql, type Sql, toSnakeCase } from '@fisc/database';
import type { Problem } from '@fisc/problems';
import type { Scene, Tx, Writing } from '@fisc/write-path';
import { type Action, approvedBy, whenever } from './action';
import { post } from './books';
import type { Declaration, Move, Start, Values } from './declaration';
import { type Guard, requirePassing } from './guard';
import { type MoveOptions, Moving } from './moving';
import { SecondPerson } from './second-person';
import { type Columns, Starting, type StartOptions } from './starting';
import { States } from './states';
import type { Key } from './table';
import { definedIn, updateOf } from './update';

/** Which rows a move is for, of those whose state allows it. */
export interface Selection<Row> {
  keys?: readonly Key[];
  /** Keys, each with its own values. All name the same fields. */
  each?: readonly Partial<Row>[];
  where?: Sql;
}

type SetOptions<Row> = Selection<Row> & Omit<MoveOptions<Row>, 'set'> & { set?: Values<Row> };

/** What the manual and the checks of CI need of a life cycle. */
export interface Outline {
  readonly table: string;
  /** The column that holds the state, unless that is derived. */
  readonly column: string | undefined;
  /** The columns that only it may write. */
  readonly guarded: readonly string[];
  readonly states: readonly string[];
  readonly declared: Pick<Declaration<never>, 'title' | 'noun' | 'subjectType' | 'states'> & {
    starts: Record<string, Pick<Start<never, string, string>, 'means' | 'by' | 'to' | 'posts' | 'audit'>>;
    moves: Record<
      string,
      Pick<Move<never, string, string>, 'means' | 'by' | 'from' | 'to' | 'posts' | 'audit' | 'otherwise'>
    >;
  };
}

/** A noun's states, and the only way in which its rows begin and move. */
export class LifeCycle<
  Row extends object,
  State extends string,
  StartName extends string,
  MoveName extends string,
> implements Outline {
  readonly table: string;
  readonly column: string | undefined;
  readonly guarded: readonly string[];
  readonly states: readonly State[];
  private readonly reading: States<Row, State, MoveName>;

  constructor(readonly declared: Declaration<Row, State, StartName, MoveName>) {
    this.reading = new States(declared);
    this.table = declared.table.name;
    this.column = this.reading.field && toSnakeCase(this.reading.field);
    this.guarded = this.column ? [this.column] : (declared.derived?.from ?? []).map(toSnakeCase);
    this.states = Object.keys(declared.states) as State[];
  }

  stateOf(row: Row, now?: Date): State {
    return this.reading.stateOf(row, now);
  }

  /** Whether the row's state allows the move. Its guards may still refuse. */
  allows(row: Row, move: MoveName, now?: Date): boolean {
    return this.reading.allows(row, move, now);
  }

  /** Throws what the move would, and moves nothing. It is for the asking of a move that is made later. */
  async check(scene: Scene, row: Row, move: MoveName, ...more: Guard<Row>[]): Promise<void> {
    await requirePassing(scene, [row], this.guard(move));
    await requirePassing(scene, [row], ...more);
  }

  /** What the move would refuse, for the guard of another noun's move that leads to this one. */
  guard(move: MoveName): Guard<Row> {
    return async (scene, rows) => {
      const judge = await this.reading.judge(scene, rows, move);
      return (row) => {
        const refusal = judge(row);
        if (refusal) throw refusal;
      };
    };
  }

  /** For the route that makes a move, or asks for it. `more` are guards that the route adds to the move's own. */
  action(move: MoveName, ...more: Guard<Row>[]): Action {
    const { by, guards = [] } = this.declared.moves[move];
    const action = whenever(this.declared.table, (row, { now }) => this.allows(row, move, now), ...guards, ...more);
    return by instanceof SecondPerson ? approvedBy(by, action) : action;
  }

  /** Stores one new row, under a new id unless it has one. */
  async start(tx: Tx, start: StartName, values: Partial<Row>, options: StartOptions<Row> = {}): Promise<Row> {
    const { entity, key } = this.declared.table;
    const row = Object.assign(entity ? new entity() : ({} as Row), definedIn(values));
    if (key === 'id') row[key] ??= newId() as Row[typeof key];
    await this.startAll(tx, start, [row], options);
    return row;
  }

  /** Stores new rows, which all name the same fields, and answers those that it stored. */
  startAll<New extends Partial<Row>>(tx: Tx, start: StartName, rows: readonly New[], options: StartOptions<New> = {}) {
    return new Starting(this.reading, start).make(tx, rows, options);
  }

  /** As `startAll`, without a round trip, for a start that has no guard, posting, audit entry or effect. */
  sendNew(writing: Writing, start: StartName, rows: readonly Partial<Row>[], columns: Columns): void {
    new Starting(this.reading, start).send(writing, rows, columns);
  }

  /** Moves a locked row, in the database and in place. */
  async move<Given extends Row>(
    tx: Tx,
    row: Given,
    move: MoveName,
    options: MoveOptions<Row, Given> = {},
  ): Promise<Given> {
    await this.moveEach(tx, [row], move, options);
    return row;
  }

  /** Moves locked rows, and answers those that moved. One wrong row refuses all, unless the move says `otherwise`. */
  async moveEach<Given extends Row>(
    tx: Tx,
    rows: readonly Given[],
    move: MoveName,
    options: MoveOptions<Row, Given> = {},
  ) {
    const { otherwise } = this.declared.moves[move];
    const moving = new Moving(tx, this.reading, move, options as MoveOptions<Row>);
    const refusals = await moving.guard(rows);
    const refusal = refusals.find(Boolean);
    if (refusal && !otherwise) throw refusal;
    if (otherwise === 'alert' && options.alert)
      for (const row of rows.filter((_, i) => refusals[i])) tx.alert(options.alert(row));
    const passed = rows.filter((_, i) => !refusals[i]);
    await moving.make(passed);
    return passed;
  }

  /** For a batch in which each row has its own result: moves those that can, and gives each of the others its refusal. */
  async tryEach(
    tx: Tx,
    rows: readonly Row[],
    move: MoveName,
    options: MoveOptions<Row> = {},
  ): Promise<(Row | Problem)[]> {
    const moving = new Moving(tx, this.reading, move, options);
    const refusals = await moving.guard(rows);
    await moving.make(rows.filter((_, i) => !refusals[i]));
    return rows.map((row, i) => refusals[i] ?? row);
  }

  /** Locks the selected rows whose state allows the move, in the order of their keys. */
  async lockAll(tx: Tx, move: MoveName, { keys, where }: Omit<Selection<Row>, 'each'>): Promise<Row[]> {
    if (keys?.length === 0) return [];
    const rows = await this.declared.table.lock(tx, this.conditionOf(move, { keys, where }));
    return rows.filter((row) => this.allows(row, move, tx.now));
  }

  /**
   * Moves the selected rows whose state allows it, passes over the others, and answers the keys of those that moved.
   * It is one UPDATE where no step needs to see the rows.
   */
  async moveAll(tx: Tx, move: MoveName, options: SetOptions<Row>): Promise<Key[]> {
    const { table, moves } = this.declared;
    const { keys, each, where, set, on } = options;
    if ((keys ?? each)?.length === 0) return [];
    const update = this.plainUpdateOf(tx, move, options);
    if (update) {
      const moved = await tx.column<Key>(sql`${update} RETURNING ${table.column(table.key)}::text`);
      post(
        tx,
        this.declared,
        (moves[move].posts ?? []).map((event) => [event as string, moved]),
        on,
      );
      return moved;
    }
    const given = each && new Map(each.map(({ [table.key]: key, ...own }) => [String(key), own as Partial<Row>]));
    const values = given ? (row: Row) => ({ ...(set as Partial<Row>), ...given.get(table.keyOf(row)) }) : set;
    const moved: Key[] = [];
    for (const rows of chunksOf(await this.lockAll(tx, move, { keys: given ? [...given.keys()] : keys, where }))) {
      for (const row of await this.moveEach(tx, rows, move, { ...options, set: values })) moved.push(table.keyOf(row));
      if (rows.length === CHUNK_ROWS) await tx.flush();
    }
    return moved;
  }

  /** As `moveAll`, without waiting for the database, for a move that is nothing but its UPDATE. */
  sendAll(tx: Tx, move: MoveName, options: SetOptions<Row>): void {
    const update = this.plainUpdateOf(tx, move, options);
    if (!update || this.declared.moves[move].posts) throw new Error(`"${move}" has steps to wait for.`);
    if ((options.keys ?? options.each)?.length !== 0) tx.send(update);
  }

  private plainUpdateOf(tx: Tx, name: MoveName, { keys, each, where, set }: SetOptions<Row>): Sql | undefined {
    const { by, to, guards, posts = [], audit, effects } = this.declared.moves[name];
    const needsRows =
      by instanceof SecondPerson || guards || effects || posts.some((event) => typeof event !== 'string');
    if (needsRows || audit !== false || typeof to !== 'string' || !this.column) return undefined;
    const moving = new Moving(tx, this.reading, name, { set });
    moving.requireNoState(each?.[0] ?? {});
    const condition = this.conditionOf(name, { keys, each, where });
    return updateOf(this.declared.table, { where: condition, set: moving.sharedValues(to), each });
  }

  private conditionOf(move: MoveName, { keys, each, where }: Selection<Row>): Sql {
    const { table, moves } = this.declared;
    return allOf([keys && table.hasKey(keys), this.reading.isIn(moves[move].from, { indexed: !keys && !each }), where]);
  }
}

export function lifeCycle<
  Row extends object,
  State extends string,
  StartName extends string,
  MoveName extends string,
  Event extends string = never,
>(declaration: Declaration<Row, State, StartName, MoveName, Event>): LifeCycle<Row, State, StartName, MoveName> {
  // Its events are checked here, against `post`. From here on they are only passed along.
  return new LifeCycle(declaration as unknown as Declaration<Row, State, StartName, MoveName>);
}
