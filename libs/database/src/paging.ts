import { type FindOptionsOrder, type FindOptionsWhere, LessThan, MoreThan } from 'typeorm';
import type { EntityClass, Identified, Session } from './session';
import { allOf, type Condition, rawSql, type Sql, sql } from './sql';

/** Lists run in the order of their ids, which is the order of creation. The cursor is the last id seen. */
export interface PageRequest {
  cursor?: string;
  limit: number;
  order: 'asc' | 'desc';
}

export interface Page<T> {
  data: T[];
  nextCursor: string | null;
}

/** From rows that go beyond the page if there is another. */
export function toPage<T extends Identified>(rows: T[], limit: number): Page<T> {
  const data = rows.slice(0, limit);
  return { data, nextCursor: rows.length > limit ? (data.at(-1)?.id ?? null) : null };
}

/** A page of entities. A filter whose value is undefined is left out. */
export async function findPage<T extends Identified>(
  session: Session,
  entity: EntityClass<T>,
  { cursor, limit, order }: PageRequest,
  filters: FindOptionsWhere<T> = {},
): Promise<Page<T>> {
  const after = cursor && { id: order === 'asc' ? MoreThan(cursor) : LessThan(cursor) };
  const given = Object.entries({ ...filters, ...after }).filter(([, value]) => value !== undefined);
  const where = Object.fromEntries(given) as FindOptionsWhere<T>;
  const rows = await session.manager.find(entity, {
    where,
    order: { id: order } as FindOptionsOrder<T>,
    take: limit + 1,
  });
  return toPage(rows, limit);
}

/** A page of `select`, which has no WHERE of its own. `id` names its id column, such as `p.id`. */
export async function selectPage<Row extends Identified>(
  session: Session,
  { cursor, limit, order }: PageRequest,
  { select, where = [], id = 'id' }: { select: Sql; where?: Condition[]; id?: string },
): Promise<Page<Row>> {
  const after = cursor && sql`${rawSql(`${id} ${order === 'asc' ? '>' : '<'}`)} ${cursor}`;
  const sorting = rawSql(`${id} ${order === 'asc' ? 'ASC' : 'DESC'}`);
  const rows = await session.rows<Row>(
    sql`${select} WHERE ${allOf([...where, after])} ORDER BY ${sorting} LIMIT ${limit + 1}`,
  );
  return toPage(rows, limit);
}
