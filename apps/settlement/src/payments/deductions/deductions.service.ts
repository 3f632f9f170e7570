import { Calendars, laterOf } from '@fisc/calendar';
import { formatDollars, sumBy } from '@fisc/money';
import { Settings } from '@fisc/settings';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { settlementDayOf } from '../../periods';
import { fingerprintOf } from '../../references';
import { Division, standingBlocks } from '../../tables';
import { visiblePayment } from '../payments/payment-views';
import { leftOf, Payment, type PaymentLine, sharesOfLines } from '../payments/payment.entity';
import { portalPayments } from '../payments/payments.life-cycle';
import { DeductionBook, type Identity, recordDeduction } from './deduction-book';
import type { Deduction } from './deduction.entity';
import type { NewChargeback, NewProcessingFee, NewRefund } from './deductions.schemas';
import { chargeBack, refund } from './take-back';

const isEmpty = (lines: PaymentLine[]) => sumBy(sharesOfLines(lines), leftOf) === 0;

/** The payment's row stays locked throughout, so two that come at once see each other. */
@Injectable()
export class DeductionsService {
  constructor(
    private readonly book: DeductionBook,
    private readonly calendars: Calendars,
    private readonly settings: Settings,
  ) {}

  async refund(tx: Tx, paymentId: string, { reference, lines: wanted, reason }: NewRefund) {
    const payment = visiblePayment(tx.actor, await tx.lock(Payment, paymentId));
    const fingerprint = fingerprintOf([wanted.map(({ chargeId, amountCents }) => [chargeId, amountCents]), reason]);
    const identity: Identity = { kind: 'refund', reference, scope: payment.id, fingerprint };
    const repeat = await this.book.repeated(tx, identity);
    if (repeat) return repeat;

    await portalPayments.check(tx, payment, 'refund');
    const { lines, shares } = refund(payment.lines, wanted);
    const today = settlementDayOf(tx.now, this.calendars.zone, this.settings.settlement.dayEndsAt);
    // The portal's clock can be ahead of ours, and a refund never comes before its payment.
    const statedDay = laterOf(today, payment.settlementDay);
    const details = { payment, stream: payment.stream, statedDay, shares, lines: wanted, reason };
    const made = await recordDeduction(tx, identity, details);
    const set = { lines, refundedCents: payment.refundedCents + made.amountCents };
    await portalPayments.move(tx, payment, isEmpty(lines) ? 'refundAll' : 'refund', { set, reason });
    return this.book.viewOf(made);
  }

  async chargeBack(tx: Tx, { reference, paymentId, amountCents, settlementDay, reason }: NewChargeback) {
    const payment = await tx.lock(Payment, paymentId);
    const fingerprint = fingerprintOf([payment.id, amountCents, settlementDay, reason]);
    const identity: Identity = { kind: 'chargeback', reference, scope: payment.division, fingerprint };
    const repeat = await this.book.repeated(tx, identity);
    if (repeat) return repeat;

    const { lines, shares, excessCents } = chargeBack(payment.lines, amountCents);
    const details = { payment, stream: payment.stream, statedDay: settlementDay, shares, excessCents, reason };
    const made = await recordDeduction(tx, identity, details);
    const set = { lines, chargedBackCents: payment.chargedBackCents + amountCents };
    await portalPayments.move(tx, payment, isEmpty(lines) ? 'chargeBackAll' : 'chargeBack', { set, reason });
    await this.notify(tx, payment, made);
    return this.book.viewOf(made);
  }

  async chargeFee(tx: Tx, { reference, stream, settlementDay, amountCents }: NewProcessingFee) {
    const fingerprint = fingerprintOf([settlementDay, amountCents]);
    const identity: Identity = { kind: 'processing_fee', reference, scope: stream, fingerprint };
    const shares = [{ block: standingBlocks(this.settings.settlement).processingFee, amountCents }];
    return (
      (await this.book.repeated(tx, identity)) ??
      this.book.viewOf(await recordDeduction(tx, identity, { stream, statedDay: settlementDay, shares }))
    );
  }

  private async notify(tx: Tx, payment: Payment, { id, amountCents, excessCents, settlementDay }: Deduction) {
    const division = await tx.manager.findOneBy(Division, { code: payment.division });
    const subject = { subjectType: 'chargeback', subjectId: id };
    const what = `payment ${payment.reference} of ${payment.division} (confirmation ${payment.confirmationNumber})`;
    tx.alert({
      code: 'chargeback_received',
      ...subject,
      severity: 'notice',
      message: `${formatDollars(amountCents)} of ${what} was charged back, in settlement day ${settlementDay}.`,
      agency: payment.agency ?? undefined,
      email: division?.chargebackEmail ?? undefined,
    });
    if (excessCents === 0) return;
    const message = `A chargeback took ${formatDollars(excessCents)} more than was left of ${what}. Dispute it with the processor.`;
    tx.alert({ code: 'chargeback_exceeds_payment', ...subject, severity: 'warning', message });
  }
}
