import { type Actor, agenciesToList, requireVisible } from '@fisc/access';
import { fiscalYearOf, isoTimeOf } from '@fisc/calendar';
import { allOf, type Condition, Database, escapeLike, type Page, selectPage, sql, type Sql } from '@fisc/database';
import { field } from '@fisc/http';
import { sumBy } from '@fisc/money';
import { Settings } from '@fisc/settings';
import { Injectable } from '@nestjs/common';
import { allocationOf } from '../../tables';
import { typedConfirmationNumber } from './confirmation-number';
import { leftOf, Payment, sharesOfLines } from './payment.entity';
import type { PaymentsQuery, PaymentView } from './payments.schemas';

/** A search keeps so many matches of each kind, so that a common name costs no more than a rare one. */
const MOST_MATCHES = 1000;

/** The portal can do nothing to a payment, so posting answers with this. Other routes have theirs filled in. */
const NO_ACTIONS: readonly string[] = [];

export function visiblePayment(actor: Actor, payment: Payment): Payment {
  requireVisible(actor, 'payment', { id: payment.id, agency: payment.agency ?? '' });
  return payment;
}

/** The ids of the payments that a text names exactly, and of those whose refund or chargeback it names. */
export const namedBy = (text: string): Sql => sql`
  SELECT id FROM payments WHERE confirmation_number = ${typedConfirmationNumber(text)}
  UNION ALL SELECT id FROM payments WHERE reference = ${text}
  UNION ALL SELECT id FROM payments WHERE id = ${field.id.safeParse(text).data ?? null}
  UNION ALL (SELECT payment_id FROM deductions WHERE reference = ${text} LIMIT ${MOST_MATCHES})
  UNION ALL SELECT payment_id FROM deductions WHERE id = ${field.id.safeParse(text).data ?? null}`;

@Injectable()
export class PaymentViews {
  constructor(
    private readonly database: Database,
    private readonly settings: Settings,
  ) {}

  async list(actor: Actor, query: PaymentsQuery): Promise<Page<PaymentView>> {
    const { q, reference, status, division, method, settlementDay, from, to } = query;
    const agencies = agenciesToList(actor, query.agency);
    const filters = [
      // Only a plain equality lets the index give the rows in order.
      agencies && (agencies.length === 1 ? sql`agency = ${agencies[0]}` : sql`agency = ANY(${agencies})`),
      reference && sql`reference = ${reference}`,
      status && sql`status = ${status}`,
      division && sql`division = ${division}`,
      method && sql`method = ${method}`,
      settlementDay && sql`settlement_day = ${settlementDay}`,
      from && sql`settlement_day >= ${from}`,
      to && sql`settlement_day <= ${to}`,
    ];
    const found = q && (await this.database.column<string>(this.search(q, filters)));
    const page = await selectPage<Payment>(this.database, query, {
      select: sql`SELECT * FROM payments`,
      where: [...filters, found && sql`id = ANY(${found})`],
    });
    return { ...page, data: page.data.map((payment) => this.of(payment)) };
  }

  async get(actor: Actor, id: string): Promise<PaymentView> {
    return this.of(visiblePayment(actor, await this.database.get(Payment, id)));
  }

  of(payment: Payment): PaymentView {
    return {
      id: payment.id,
      status: payment.status,
      confirmationNumber: payment.confirmationNumber,
      reference: payment.reference,
      division: payment.division,
      agency: payment.agency,
      method: payment.method,
      stream: payment.stream,
      paidAt: isoTimeOf(payment.paidAt),
      postedAt: isoTimeOf(payment.postedAt),
      settlementDay: payment.settlementDay,
      fiscalYear: fiscalYearOf(payment.settlementDay, this.settings.calendar.fiscalYearFirstMonth),
      totalCents: payment.totalCents,
      refundedCents: payment.refundedCents,
      chargedBackCents: payment.chargedBackCents,
      lines: payment.lines.map(
        ({ chargeId, description, itemType, itemKey, quantity, amountCents, usedDefault, shares }) => {
          const refundableCents = sumBy(shares, leftOf);
          return { chargeId, description, itemType, itemKey, quantity, amountCents, refundableCents, usedDefault };
        },
      ),
      allocations: sharesOfLines(payment.lines).map(allocationOf),
      problems: payment.problems ?? undefined,
      payer: payment.payer ?? undefined,
      actions: NO_ACTIONS,
    };
  }

  private search(text: string, filters: Condition[]): Sql {
    // With its accent set apart, Ñ has a lower case in any locale.
    const name = sql`lower(normalize(payer ->> 'name', NFD)) COLLATE "C"`;
    return sql`
      ${namedBy(text)}
      UNION ALL (
        SELECT id FROM payments WHERE payer IS NOT NULL AND ${name} LIKE lower(${escapeLike(text.normalize('NFD'))}) || '%'
          AND ${allOf(filters)} ORDER BY ${name} LIMIT ${MOST_MATCHES})
      UNION ALL (
        SELECT id FROM (
          SELECT * FROM payments WHERE item_keys IS NOT NULL AND item_keys[1] = ${text}
          UNION ALL SELECT * FROM payments WHERE cardinality(item_keys) > 1 AND item_keys[2:] @> ${[text]} OFFSET 0) keyed
        WHERE ${allOf(filters)} LIMIT ${MOST_MATCHES})`;
  }
}
