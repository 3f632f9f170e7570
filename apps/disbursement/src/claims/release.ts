import { joinByIndex, sql } from '@fisc/database';
import { notFound, Problem } from '@fisc/problems';
import { Answer, type Tx } from '@fisc/write-path';
import { lockBudgets } from '../funds';
import type { Outcome } from '../outcomes';
import { claims, CLAIMS } from './claims.life-cycle';

/** The one release of claims, whether they were entered singly or come from a payroll run. Gives an outcome for each id, in order. */
export async function releaseClaims(tx: Tx, ids: readonly string[]): Promise<Outcome<string>[]> {
  await joinByIndex(tx);
  const locked = await CLAIMS.lock(tx, sql`id = ANY(${ids})`);
  await lockBudgets(
    tx,
    sql`
      SELECT l.fund, c.budget_year FROM claims c, LATERAL (SELECT fund FROM claim_lines WHERE claim_id = c.id OFFSET 0) l
      WHERE c.id = ANY(${ids})`,
  );
  const byId = new Map(locked.map((claim) => [claim.id, claim]));
  const results = await claims.tryEach(
    tx,
    ids.flatMap((id) => byId.get(id) ?? []),
    'release',
  );
  return ids.map((id) => {
    const result = byId.has(id) ? results.shift() : notFound('claim', id);
    return result instanceof Problem ? result : new Answer(200, id);
  });
}
