import { allOf, sql, type Sql } from '@fisc/database';
import { conflict, type Problem } from '@fisc/problems';
import type { Scene } from '@fisc/write-path';
import type { Declaration } from './declaration';
import { type Guard, judgeOf } from './guard';
import { SecondPerson } from './second-person';

/** Reads a declaration: which state a row is in, and which moves are open to it. */
export class States<Row extends object, State extends string, MoveName extends string> {
  /** The field that holds the state, unless that is derived. */
  readonly field: (keyof Row & string) | undefined;

  constructor(readonly declaration: Declaration<Row, State, string, MoveName>) {
    this.field = declaration.derived ? undefined : (declaration.field ?? ('status' as keyof Row & string));
  }

  stateOf(row: Row, now?: Date): State {
    return this.field ? (row[this.field] as State) : (this.declaration.derived?.stateOf(row, now) as State);
  }

  /** Whether the row's state allows the move. Its guards may still refuse. */
  allows(row: Row, move: MoveName, now?: Date): boolean {
    return this.owns(row) && this.declaration.moves[move].from.includes(this.stateOf(row, now));
  }

  /**
   * As a condition on its table. Beside a list of keys it must not be `indexed`: the planner has no statistics for new
   * rows, and would start from all the rows in that state.
   */
  isIn(states: readonly State[], { indexed = true } = {}): Sql {
    const { table, only = {} } = this.declaration;
    const column = this.field && table.column(this.field);
    const condition = allOf([
      column && (states.length === 1 ? sql`${column} = ${states[0]}` : sql`${column} = ANY(${states})`),
      ...Object.entries(only).map(([field, value]) => sql`${table.column(field)} = ${value}`),
    ]);
    return indexed ? condition : sql`coalesce(${condition}, false)`;
  }

  wrongState(row: Row, move: MoveName, state: State): Problem {
    const { noun, moves } = this.declaration;
    const { refusal, from } = moves[move];
    return (
      refusal?.(row) ??
      conflict('wrong_state', `This ${noun} is ${state}. "${move}" needs one that is ${from.join(' or ')}.`)
    );
  }

  /** Judges rows for a move by their state, then by its second person, then by its guards. */
  async judge(scene: Scene, rows: readonly Row[], move: MoveName): Promise<(row: Row) => Problem | undefined> {
    const { table, moves } = this.declaration;
    const { by, guards = [] } = moves[move];
    const isOpen = (row: Row) => this.allows(row, move, scene.now);
    const decides: Guard<Row> = async (_, open) => {
      const judge = await (by as SecondPerson).judge(
        scene,
        open.map((row) => table.keyOf(row)),
      );
      return (row) => judge(table.keyOf(row));
    };
    const judge = await judgeOf(scene, rows.filter(isOpen), by instanceof SecondPerson ? [decides, ...guards] : guards);
    return (row) => (isOpen(row) ? judge(row) : this.wrongState(row, move, this.stateOf(row, scene.now)));
  }

  private owns(row: Row): boolean {
    const { only } = this.declaration;
    return !only || Object.entries(only).every(([field, value]) => row[field as keyof Row] === value);
  }
}
