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

export const pageOf = <Item extends z.ZodType>(item: Item) =>
  z.object({ data: z.array(item), nextCursor: z.string().nullable() });
