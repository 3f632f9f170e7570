import { type DataOf, voidsDelivered, warrantsCleared, warrantsReturned } from '@fisc/contracts';
import { joinByIndex, rowsOf, sql } from '@fisc/database';
import { OnEvent } from '@fisc/messaging';
import { type Cents, formatDollars } from '@fisc/money';
import { Settings } from '@fisc/settings';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { refreshClaimsOf } from '../claims/claim-store';
import { type Disbursement, titleOf } from '../disbursements/disbursement.entity';
import { Journal } from '../journal/journal';
import { lockPayments } from '../payments-lock';
import { endRequests } from '../requests/open-requests';
import { Reissues } from './reissues';

type Clearing = Disbursement & { clearedCents: Cents; clearedOn: string; byDecision: boolean };

const wasInTime = ({ status, clearedOn, expiresOn }: Clearing) =>
  status === 'expired' && expiresOn !== null && clearedOn < expiresOn;
const idsOf = (warrants: readonly Disbursement[]) => warrants.map(({ id }) => id);

/** Acts on what the bank did with warrants and their voids. */
@Injectable()
export class Clearings {
  constructor(
    private readonly journal: Journal,
    private readonly reissues: Reissues,
    private readonly settings: Settings,
  ) {}

  /** A void warrant is paid only on reconciliation's decision. Otherwise its item is an exception, which may yet go back. */
  @OnEvent(warrantsCleared)
  async clear(tx: Tx, { warrants }: DataOf<typeof warrantsCleared>): Promise<void> {
    await lockPayments(tx);
    await joinByIndex(tx);
    const given = rowsOf(warrants, {
      disbursementId: 'uuid',
      amountCents: 'bigint',
      clearedOn: 'date',
      byDecision: 'boolean',
    });
    const found = await tx.rows<Clearing>(sql`
      SELECT d.*, c.amount_cents cleared_cents, c.cleared_on, coalesce(c.by_decision, false) by_decision
      FROM ${given} c, LATERAL (SELECT * FROM disbursements WHERE id = c.disbursement_id OFFSET 0) d WHERE d.method = 'warrant'`);
    if (found.length < warrants.length) throw new Error('A cleared warrant is not one that was issued.');
    const paid = found.filter(({ status, byDecision }) => status === 'issued' || (status !== 'paid' && byDecision));
    const reinstated = paid.filter(({ status }) => status !== 'issued');

    await tx.execute(sql`
      UPDATE disbursements d SET status = 'paid', paid_on = p.cleared_on FROM ${rowsOf(paid, { id: 'uuid', clearedOn: 'date' })} p WHERE d.id = p.id`);
    this.journal.postPayments(tx, 'warrant_reinstated', idsOf(reinstated));
    this.journal.postPayments(tx, 'warrant_paid', idsOf(paid));
    await endRequests(tx, idsOf(paid), 'The bank paid the warrant.');
    for (const warrant of reinstated) {
      await this.follow(tx, warrant, 'reinstate');
      if (wasInTime(warrant)) continue;
      this.alert(
        tx,
        warrant,
        'void_warrant_paid',
        `was ${warrant.status}, and has been paid by decision. See that its invoices are not paid again.`,
      );
    }
    for (const warrant of paid.filter(({ amountCents, clearedCents }) => amountCents !== clearedCents)) {
      const amounts = `is for ${formatDollars(warrant.amountCents)}, and was paid by decision at ${formatDollars(warrant.clearedCents)}`;
      this.alert(
        tx,
        warrant,
        'warrant_amount_differs',
        `${amounts}. The journal has its face amount. Settle the difference with the bank.`,
      );
    }
  }

  @OnEvent(warrantsReturned)
  async unclear(tx: Tx, { warrants }: DataOf<typeof warrantsReturned>): Promise<void> {
    await lockPayments(tx);
    const unpaid = await tx.rows<Disbursement>(sql`
      UPDATE disbursements SET status = coalesce(voided_as, 'issued'), paid_on = NULL
      WHERE id = ANY(${warrants.map((warrant) => warrant.disbursementId)}) AND method = 'warrant' AND status = 'paid' RETURNING *`);
    this.journal.postPayments(tx, 'warrant_returned', idsOf(unpaid));
    this.journal.postPayments(tx, 'warrant_voided', idsOf(unpaid.filter(({ voidedAs }) => voidedAs)));
    for (const warrant of unpaid) await this.follow(tx, warrant, 'unclear');
  }

  @OnEvent(voidsDelivered)
  async reissue(tx: Tx, { voids }: DataOf<typeof voidsDelivered>): Promise<void> {
    await lockPayments(tx);
    const ids = voids.filter(({ mayReissue }) => mayReissue).map(({ disbursementId }) => disbursementId);
    await tx.execute(
      sql`UPDATE requests SET status = 'ready' WHERE disbursement_id = ANY(${ids}) AND status = 'approved'`,
    );
    await this.reissues.issueReady(tx);
  }

  private async follow(tx: Tx, { id }: Disbursement, action: string): Promise<void> {
    tx.audit({ action, subjectType: 'disbursement', subjectId: id });
    await refreshClaimsOf(tx, id, this.settings.disbursement.keepAccountReturnCodes);
  }

  private alert(tx: Tx, warrant: Disbursement, code: string, text: string): void {
    tx.alert({
      code,
      subjectType: 'disbursement',
      subjectId: warrant.id,
      severity: 'warning',
      agency: warrant.agency,
      message: `${titleOf(warrant)} ${text}`,
    });
  }
}
