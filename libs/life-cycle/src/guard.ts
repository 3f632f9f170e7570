import { asProblem, orProblem, type Problem } from '@fisc/problems';
import type { Scene } from '@fisc/write-path';

/** Throws the Problem that refuses a row. */
export type Judge<Row> = (row: Row) => unknown;

/**
 * A rule that a move must pass. It reads what it needs for all the rows at once, and then judges each. It takes no
 * lock and changes nothing, since it also decides which actions a record offers.
 */
export type Guard<Row> = (scene: Scene, rows: readonly Row[]) => Judge<Row> | Promise<Judge<Row>>;

/** A guard that needs nothing from the database. */
export const eachRow =
  <Row>(judge: (row: Row, scene: Scene) => unknown): Guard<Row> =>
  (scene) =>
  (row) =>
    judge(row, scene);

/** A guard that asks the database about each row by itself. It is for states in which few rows are at a time. */
export const oneByOne =
  <Row>(judge: (scene: Scene, row: Row) => Promise<unknown>): Guard<Row> =>
  async (scene, rows) => {
    const refusals = new Map<Row, Problem>();
    for (const row of rows) await judge(scene, row).catch((error: unknown) => refusals.set(row, asProblem(error)));
    return (row) => {
      const refusal = refusals.get(row);
      if (refusal) throw refusal;
    };
  };

/** One judge for all the guards. It gives the first refusal of a row, as a value. */
export async function judgeOf<Row>(
  scene: Scene,
  rows: readonly Row[],
  guards: readonly Guard<Row>[],
): Promise<(row: Row) => Problem | undefined> {
  const judges: Judge<Row>[] = [];
  if (rows.length > 0) for (const guard of guards) judges.push(await guard(scene, rows));
  return (row) => orProblem(() => void judges.forEach((judge) => judge(row)));
}

/** Throws the first refusal of any of the rows. */
export async function requirePassing<Row>(scene: Scene, rows: readonly Row[], ...guards: Guard<Row>[]): Promise<void> {
  const judge = await judgeOf(scene, rows, guards);
  for (const row of rows) {
    const refusal = judge(row);
    if (refusal) throw refusal;
  }
}
