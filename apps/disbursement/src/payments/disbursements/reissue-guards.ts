import { idsOf, sql } from '@fisc/database';
import type { Guard } from '@fisc/life-cycle';
import { againstRule, conflict } from '@fisc/problems';
import { IS_LIVE } from '../../claims';
import { loadPayees, requireNotOnHold } from '../../payees';
import { WAS_APPROVED } from '../reversals/reversal.entity';
import { type Disbursement, titleOf } from './disbursement.entity';

export const isNotReissued: Guard<Disbursement> = async (scene, originals) => {
  const reissues = await scene.rows<{ reissueOf: string; number: string }>(
    sql`SELECT reissue_of, number FROM disbursements WHERE reissue_of = ANY(${idsOf(originals)})`,
  );
  const numbers = new Map(reissues.map(({ reissueOf, number }) => [reissueOf, number]));
  return (original) => {
    const number = numbers.get(original.id);
    if (number) throw conflict('already_reissued', `${titleOf(original)} was already reissued, as warrant ${number}.`);
  };
};

/** What it paid is still owed, and can be paid. Whoever acts on the answer holds `lockInvoices`. */
export const isStillOwed: Guard<Disbursement> = async (scene, originals) => {
  // A later claim can have its invoice: cancelling freed it, or BFC overrode the check. A payroll run's lines name
  // a case or a run instead, which rightly comes again.
  const facts = await scene.rows<{ id: string; wasReversed: boolean; isClaimedAgain: boolean }>(sql`
    SELECT original.id,
      EXISTS (SELECT FROM reversals WHERE disbursement_id = original.id AND ${WAS_APPROVED} OFFSET 0) was_reversed,
      EXISTS (
        SELECT FROM disbursement_lines paid JOIN claim_lines own USING (claim_id, line_number)
          JOIN claim_lines l ON l.invoice_key = own.invoice_key JOIN claims c ON c.id = l.claim_id
        WHERE paid.disbursement_id = original.id AND c.id > original.id AND c.run_id IS NULL AND ${IS_LIVE}
        OFFSET 0) is_claimed_again
    FROM unnest(${idsOf(originals)}::uuid[]) original (id)`);
  const byId = new Map(facts.map((fact) => [fact.id, fact]));
  const payees = await loadPayees(
    scene,
    originals.flatMap(({ payeeId }) => payeeId ?? []),
  );
  return (original) => {
    const { id, payeeId, returnCode } = original;
    const refuse = (why: string) =>
      againstRule('reissue_not_allowed', `${titleOf(original)} cannot be reissued: ${why}.`);
    if (returnCode && scene.settings.disbursement.keepAccountReturnCodes.includes(returnCode))
      throw refuse(`it was returned with ${returnCode}`);
    if (byId.get(id)?.wasReversed) throw refuse('its reversal was approved');
    const payee = payeeId && payees.get(payeeId);
    if (payee) requireNotOnHold(payee);
    if (byId.get(id)?.isClaimedAgain) throw refuse('one of its invoices is now on another claim');
  };
};
