import type { Handover, ProofCheck, ProofPart } from '@fisc/contracts';
import type { Database, Session, Sql } from '@fisc/database';
import { type Check, runCheck } from './check';

/** What a service has to prove of a day. */
export interface ProofPlan {
  checks: Check[];
  /** Rows of `Handover`. */
  handovers?: Sql;
}

/** Runs a service's checks, all on one snapshot. `plan` can read that snapshot too, and set how it is joined. */
export function prove(
  database: Database,
  plan: (session: Session) => ProofPlan | Promise<ProofPlan>,
): Promise<ProofPart> {
  return database.snapshot(async (session) => {
    const { checks, handovers } = await plan(session);
    const results: ProofCheck[] = [];
    for (const check of checks) results.push(await runCheck(session, check));
    return { checks: results, handovers: handovers && (await session.rows<Handover>(handovers)) };
  });
}
