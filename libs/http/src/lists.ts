import { z } from 'zod';

export const MOST_PER_PAGE = 1000;

const paging = {
  cursor: z.guid('expected the nextCursor of the last page').optional(),
  limit: z.coerce.number().int().min(1).max(MOST_PER_PAGE).default(100),
  order: z.enum(['asc', 'desc']).default('asc').describe('Oldest or newest first.'),
};

/** The query of a list: paging, and these filters, all optional. */
export const listQuery = <Filters extends z.ZodRawShape>(filters: Filters) =>
  z.strictObject(filters).partial().extend(paging);

/** The query of a page of a file's records, where the cursor is a position. */
export const recordsQuery = z.strictObject({
  cursor: z.coerce.number('expected the nextCursor of the last page').int().min(0).default(0),
  limit: paging.limit,
});
export type RecordsQuery = z.output<typeof recordsQuery>;

export const pageOf = <Item extends z.ZodType>(item: Item) =>
  z.object({ data: z.array(item), nextCursor: z.string().nullable() });
