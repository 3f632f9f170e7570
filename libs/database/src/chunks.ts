import { newId } from './new-id';
import type { Session } from './session';
import { rawSql, sql, type Sql } from './sql';

/** Small enough for the event loop to turn between chunks, and large enough for round trips not to count. */
export const CHUNK_ROWS = 1000;

export function* chunksOf<T>(items: Iterable<T>, size = CHUNK_ROWS): Generator<T[]> {
  let chunk: T[] = [];
  for (const item of items) {
    if (chunk.push(item) < size) continue;
    yield chunk;
    chunk = [];
  }
  if (chunk.length > 0) yield chunk;
}

/** Keeps the order of first appearance. */
export function groupBy<T, Key>(items: Iterable<T>, keyOf: (item: T) => Key): Map<Key, [T, ...T[]]> {
  const groups = new Map<Key, [T, ...T[]]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** A query's rows as they were when it started, a chunk at a time. It needs a transaction. */
export async function* readInChunks<Row>(session: Session, query: Sql, size = CHUNK_ROWS): AsyncGenerator<Row[]> {
  const cursor = `rows_${newId().replaceAll('-', '')}`;
  await session.execute(sql`DECLARE ${rawSql(cursor)} NO SCROLL CURSOR FOR ${query}`);
  const fetch = () => {
    const rows = session.rows<Row>(rawSql(`FETCH ${size} FROM ${cursor}`));
    session.unanswered.add(rows);
    return rows;
  };
  for (let next: Promise<Row[]> | undefined = fetch(); next;) {
    const rows: Row[] = await next;
    // The database reads the next chunk while the caller works on this one.
    next = rows.length === size ? fetch() : undefined;
    if (rows.length > 0) yield rows;
  }
  await session.execute(rawSql(`CLOSE ${cursor}`));
}

/** As `readInChunks`, with each run of rows that share a key kept whole. */
export async function* readInGroups<Row>(
  session: Session,
  query: Sql,
  keyOf: (row: Row) => string,
): AsyncGenerator<[Row, ...Row[]][]> {
  let open: [Row, ...Row[]] | undefined;
  for await (const rows of readInChunks<Row>(session, query)) {
    const whole: [Row, ...Row[]][] = [];
    for (const row of rows) {
      if (open && keyOf(open[0]) === keyOf(row)) {
        open.push(row);
        continue;
      }
      if (open) whole.push(open);
      open = [row];
    }
    if (whole.length > 0) yield whole;
  }
  if (open) yield [open];
}
