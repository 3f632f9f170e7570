import type { IsoDate } from '@fisc/calendar';
import { type Session, type Sql, sql } from '@fisc/database';
import { conflict } from '@fisc/problems';

export const isPurged = (day: Sql): Sql =>
  sql`EXISTS (SELECT FROM fiscal_years WHERE purged_at IS NOT NULL AND ${day} BETWEEN first_day AND last_day)`;

/** A report that adds up single payments would show too little for a purged year. */
export async function requireUnpurged(session: Session, { from, to }: { from: IsoDate; to: IsoDate }): Promise<void> {
  const [year] = await session.column<number>(sql`
    SELECT year FROM fiscal_years WHERE purged_at IS NOT NULL AND first_day <= ${to} AND last_day >= ${from} ORDER BY 1 DESC`);
  if (!year) return;
  throw conflict(
    'year_purged',
    `from: the payments of fiscal year ${year} were purged. Its totals are in the reports by day and by fund.`,
  );
}
