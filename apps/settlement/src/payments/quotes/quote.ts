import type { IsoDate } from '@fisc/calendar';
import { sumBy } from '@fisc/money';
import { againstRule } from '@fisc/problems';
import { MOST_PAYMENT_CENTS } from '../../fields';
import { type Charge, type PortalTables, scheduledFee } from '../../tables';
import { assess, type Item } from '../payments/assess';
import type { Quote, QuoteQuery } from './quotes.schemas';

type Priced = Item & { charge: Charge };

const totalOf = (lines: Priced[]) => sumBy(lines, (line) => line.amountCents);

/** The lines that a payment for these items must have, fees included. Whatever would leave it unallocated is refused. */
export function quote(tables: PortalTables, { division, method, items }: QuoteQuery, date: IsoDate): Quote {
  if (!tables.division(division)) throw againstRule('unknown_division', `division: there is no division ${division}.`);
  const price = ({ chargeId, quantity, amountCents }: QuoteQuery['items'][number]): Priced => {
    const charge = tables.charge(division, chargeId, date);
    if (!charge)
      throw againstRule('unknown_charge', `items: ${division} has no approved charge ${chargeId} on ${date}.`);
    const cents = amountCents ?? (charge.amountCents ?? 0) * quantity;
    if (cents === 0)
      throw againstRule('amount_required', `items: charge ${chargeId} needs cents, as in ${Number(chargeId)}:2500.`);
    if (cents > MOST_PAYMENT_CENTS)
      throw againstRule('over_ceiling', `items: charge ${chargeId} comes to more than any ceiling.`);
    return { chargeId, quantity, amountCents: cents, charge };
  };
  const isFee = (line: Priced) => tables.isFee(line.charge);

  const lines = items.map(price);
  for (const { charge, quantity } of lines.some(isFee) ? [] : [...lines]) {
    if (charge.feeChargeId) lines.push(price({ chargeId: charge.feeChargeId, quantity }));
  }
  const schedule = lines.some(isFee) ? undefined : tables.feeSchedule(division, method, date);
  const amountCents = schedule ? scheduledFee(totalOf(lines), schedule) : 0;
  if (amountCents > 0) {
    const charge = tables.scheduledFeeCharge(division, date);
    if (!charge) {
      throw againstRule(
        'no_fee_charge',
        `division: ${division} has a fee schedule, but no convenience fee without an amount to pay it under. BFC must enter one.`,
      );
    }
    lines.push({ chargeId: charge.chargeId, quantity: 1, amountCents, charge });
  }

  const [problem] = assess(tables, { division, method, lines }, date).problems;
  if (problem) throw againstRule(problem.code, `${problem.field.replace(/^lines.*/, 'items')}: ${problem.message}`);
  const [totalCents, feeCents] = [totalOf(lines), totalOf(lines.filter(isFee))];
  const descriptions = Object.fromEntries(lines.map(({ chargeId, charge }) => [chargeId, charge.description]));
  return { lines, descriptions, subtotalCents: totalCents - feeCents, feeCents, totalCents };
}
