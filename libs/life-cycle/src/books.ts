import { chunksOf, toSnakeCase } from '@fisc/database';
import type { Change, Tx } from '@fisc/write-path';
import type { Declaration, Move, Moved, Mover, Start } from './declaration';
import { hasApproval } from './second-person';
import type { Key } from './table';

/** A row that has moved or begun, with all that its postings and its audit entry need. */
export interface Passage<Row, State> extends Moved<Row, State> {
  to: State;
  change: Pick<Change, 'before' | 'after'>;
}

/** For the audit log: one for all rows, or each row's own. */
export type Reason<Row> = string | null | ((row: Row) => string | null);

type Step<Row, State extends string> = Start<Row, State, string> | Move<Row, State, string>;

/** A move that only follows from an approval cannot be reached by another path. */
export function requireAuthority(tx: Tx, name: string, { by }: { by: Mover }): void {
  if (by === 'approval' && !hasApproval(tx)) throw new Error(`"${name}" needs a second person's approval first.`);
}

/** For each of a step's events, in order, the keys of the rows that it is posted for. */
export function postingsOf<Row extends object, State extends string>(
  { table }: Declaration<Row, State>,
  { posts = [] }: Step<Row, State>,
  passages: readonly Passage<Row, State>[],
): [event: string, keys: Key[]][] {
  return posts.map((posting) => {
    const { event, from, to, if: [, holds] = [] } = typeof posting === 'string' ? { event: posting } : posting;
    const due = passages.filter(
      (passage) =>
        (!from || from.includes(passage.was as State)) &&
        (to?.includes(passage.to) ?? true) &&
        (holds?.(passage.old) ?? true),
    );
    return [event, due.map(({ row }) => table.keyOf(row))];
  });
}

export function post<Row extends object, State extends string>(
  tx: Tx,
  declaration: Declaration<Row, State>,
  postings: readonly [event: string, keys: readonly Key[]][],
  on = tx.today,
): void {
  for (const [event, keys] of postings) for (const chunk of chunksOf(keys)) declaration.post?.(tx, event, chunk, on);
}

/** The last two steps of every move: it is audited, and told. */
export async function auditAndTell<Row extends object, State extends string>(
  tx: Tx,
  { table, subjectType }: Declaration<Row, State>,
  name: string,
  { audit: action = toSnakeCase(name), effects = [] }: Step<Row, State>,
  passages: Passage<Row, State>[],
  reason: Reason<Row> = null,
): Promise<void> {
  const reasonOf = typeof reason === 'function' ? reason : () => reason;
  for (const { row, change } of action ? passages : [])
    tx.audit({ action: action as string, subjectType, subjectId: table.keyOf(row), ...change, reason: reasonOf(row) });
  const [first] = passages;
  if (first) for (const effect of effects) await effect(tx, passages, reasonOf(first.row));
}
