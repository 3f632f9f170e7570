import type { Scene } from '@fisc/write-path';
import { type Guard, judgeOf } from './guard';
import type { SecondPerson } from './second-person';
import type { Key, Table } from './table';

/** Some records whose open actions are wanted. Each table is read once for all of the actions. */
export class Subjects {
  private readonly loaded = new Map<string, Promise<object[]>>();

  constructor(readonly keys: readonly Key[]) {}

  rowsIn<Row extends object>(scene: Scene, table: Table<Row>): Promise<Row[]> {
    if (!this.loaded.has(table.name)) this.loaded.set(table.name, table.read(scene, table.hasKey(this.keys)));
    return this.loaded.get(table.name) as Promise<Row[]>;
  }
}

/** When a route can be taken on a record. It asks the rules that the route itself will ask. */
export interface Action {
  /** The keys of the records on which the scene's actor can take it now. */
  openOn(scene: Scene, subjects: Subjects): Promise<readonly Key[]>;
  /** Set where the action is a second person's approval. */
  secondPerson?: SecondPerson;
}

export const always: Action = { openOn: (_, { keys }) => Promise.resolve(keys) };

/** An action that is no move. It is open on the rows that meet the test and pass the guards. */
export const whenever = <Row extends object>(
  table: Table<Row>,
  holds: (row: Row, scene: Scene) => boolean,
  ...guards: Guard<Row>[]
): Action => ({
  async openOn(scene, subjects) {
    const rows = (await subjects.rowsIn(scene, table)).filter((row) => holds(row, scene));
    const judge = await judgeOf(scene, rows, guards);
    return rows.filter((row) => !judge(row)).map((row) => table.keyOf(row));
  },
});

/** For a route that serves several nouns. */
export const anyOf = (...actions: Action[]): Action => ({
  async openOn(scene, subjects) {
    const keys: Key[] = [];
    for (const action of actions) keys.push(...(await action.openOn(scene, subjects)));
    return keys;
  },
});

/** The action, as a second person's approval. */
export const approvedBy = (secondPerson: SecondPerson, action: Action): Action => ({
  secondPerson,
  async openOn(scene, subjects) {
    const keys = await action.openOn(scene, subjects);
    const judge = await judgeOf(scene, keys, [() => secondPerson.judge(scene, keys)]);
    return keys.filter((key) => !judge(key));
  },
});
