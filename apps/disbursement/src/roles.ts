import { type Actor, agenciesToList } from '@fisc/access';
import { type Condition, rawSql, sql } from '@fisc/database';

/** Who reads what belongs to an agency, and who reads what is statewide. */
export const AGENCY_READERS = ['agency', 'bfc', 'auditor'] as const;
export const STATE_READERS = ['bfc', 'banking', 'auditor'] as const;

/** Limits a list to the agency that was asked for, and to those that the actor may see. */
export function agencyFilter(column: string, actor: Actor, asked?: string): Condition {
  const agencies = agenciesToList(actor, asked);
  // Only a plain equality lets an index on the agency and the id give the rows in order.
  if (agencies?.length === 1) return sql`${rawSql(column)} = ${agencies[0]}`;
  return agencies && sql`${rawSql(column)} = ANY(${agencies})`;
}
