import { type Sql, sql } from '@fisc/database';

export const isPurged = (day: Sql): Sql =>
  sql`EXISTS (SELECT FROM fiscal_years WHERE purged_at IS NOT NULL AND ${day} BETWEEN first_day AND last_day)`;
