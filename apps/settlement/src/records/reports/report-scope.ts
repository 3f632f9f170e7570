import { type Actor, agenciesToList } from '@fisc/access';
import { allOf, rawSql, type Sql, sql } from '@fisc/database';
import type { ReportQuery } from './reports.schemas';

/** The payments, or deductions, that a report covers for this reader. */
export function inScope(actor: Actor, { from, to, agency, division }: ReportQuery, alias: string): Sql {
  const agencies = agenciesToList(actor, agency);
  const row = rawSql(alias);
  return allOf([
    sql`${row}.settlement_day BETWEEN ${from} AND ${to}`,
    // A payment that was voided in its open day counts nowhere.
    sql`${row}.blocks <> '{}'`,
    agencies && sql`${row}.agency = ANY(${agencies})`,
    division && sql`${row}.division = ${division}`,
  ]);
}

export const subtitlesOf = ({ from, to, agency, division }: ReportQuery, days = 'Settlement days'): string[] =>
  [`${days} ${from} to ${to}`, agency && `Agency ${agency}`, division && `Division ${division}`].filter(
    (line) => line !== undefined,
  );
