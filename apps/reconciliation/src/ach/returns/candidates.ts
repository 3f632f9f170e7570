import { idsOf, sql, type Sql } from '@fisc/database';
import type { Guard } from '@fisc/life-cycle';
import { againstRule } from '@fisc/problems';
import type { AchReturn } from './ach-return.entity';
import { SENT_ENTRIES } from './match-return';

/**
 * The only entries to which staff can give a return. A correction needs its own account, since with any other it would
 * send a different payee's money elsewhere.
 */
export const candidatesOf = (returnId: Sql): Sql => sql`
  SELECT c.* FROM ach_returns r, LATERAL (
    SELECT *, trace_number IS NOT DISTINCT FROM r.original_trace_number AS has_same_trace,
      account_fingerprint = r.account_fingerprint AS has_same_account
    FROM (${SENT_ENTRIES} WHERE e.trace_number = r.original_trace_number OR e.account_fingerprint = r.account_fingerprint) sent
    OFFSET 0) c
  WHERE r.id = ${returnId} AND NOT c.is_void AND CASE r.kind
    WHEN 'return' THEN c.amount_cents = r.amount_cents AND c.return_code IS NULL
    WHEN 'correction' THEN c.has_same_account END`;

export const hasCandidate: Guard<AchReturn> = async (scene, returns) => {
  const found = await scene.column<string>(
    sql`SELECT asked.id FROM unnest(${idsOf(returns)}::uuid[]) asked (id) WHERE EXISTS (${candidatesOf(sql`asked.id`)} OFFSET 0)`,
  );
  return ({ id }) => {
    if (!found.includes(id)) throw againstRule('not_a_candidate', 'No entry that was sent fits this return.');
  };
};
