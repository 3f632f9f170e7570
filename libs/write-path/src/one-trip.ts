import type { Actor } from '@fisc/access';
import { type ColumnTypes, insertColumns, joinSql, rawSql, type Sql, sql } from '@fisc/database';
import { Records, type TxContext, type Writing } from './records';

/**
 * A transaction that decides on what its process remembers, and only inserts. It travels as one statement, which
 * commits whole or not at all, in one round trip.
 */
export class OneTrip extends Records implements Writing {
  readonly actor: Actor;
  readonly now: Date;
  private readonly inserts: Sql[] = [];
  private readonly checks: Sql[] = [];

  constructor(context: TxContext) {
    super(context);
    this.actor = context.actor;
    this.now = context.now;
  }

  /** Takes an INSERT. None of them sees another's rows. */
  send(insert: Sql): void {
    this.inserts.push(insert);
  }

  sendRows<Row extends object>(table: string, rows: readonly Row[], types: ColumnTypes<Row>): void {
    this.send(insertColumns(table, rows, types));
  }

  /** Takes the call of an SQL function that raises an error if what was remembered no longer holds. */
  assume(check: Sql): void {
    this.checks.push(check);
  }

  /** The server runs the checks first, as the main query, and then the inserts. */
  takeStatement(): Sql {
    const inserts = [...this.inserts.splice(0), ...this.takeInserts()];
    const parts = inserts.map((insert, i) => sql`${rawSql(`${i === 0 ? 'WITH' : ','} part_${i}`)} AS (${insert})`);
    return sql`${joinSql(parts, '')} SELECT ${joinSql(this.checks, ', ')}`.prepared();
  }
}
