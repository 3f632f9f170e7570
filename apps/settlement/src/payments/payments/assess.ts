import type { IsoDate } from '@fisc/calendar';
import { type Cents, formatDollars, sumBy } from '@fisc/money';
import type { Method } from '../../fields';
import { type Charge, type Division, type PortalTables, scheduledFee, split } from '../../tables';
import type { BrokenRule, PaymentLine } from './payment.entity';

export type Item = Pick<PaymentLine, 'chargeId' | 'quantity' | 'amountCents' | 'itemKey'>;

export interface Sale {
  division: string;
  method: Method;
  lines: Item[];
}

export const isBroken = (outcome: PaymentLine | BrokenRule): outcome is BrokenRule => 'code' in outcome;

export const unknownDivision = (code: string): BrokenRule => ({
  code: 'unknown_division',
  field: 'division',
  message: `There is no division ${code}.`,
});

export const unknownCharge = (division: string, chargeId: string, date: IsoDate, i: number): BrokenRule => ({
  code: 'unknown_charge',
  field: `lines[${i}].chargeId`,
  message: `${division} has no approved charge ${chargeId} on ${date}.`,
});

/** Splits a line over its charge's distribution. */
export function distribute(
  tables: PortalTables,
  charge: Charge,
  { chargeId, quantity, amountCents, itemKey }: Item,
  date: IsoDate,
  i: number,
): PaymentLine | BrokenRule {
  const { description, itemType } = charge;
  const found = tables.split(charge, date);
  if (!found) {
    const message = `Agency ${charge.distributingAgency} has no approved distribution for item type ${itemType} on ${date}.`;
    return { code: 'no_distribution', field: `lines[${i}].chargeId`, message };
  }
  const amounts = split(amountCents, quantity, found.portions);
  if (!amounts) {
    const message = `The distribution of item type ${itemType} has only fixed amounts, which take less than ${formatDollars(amountCents)}.`;
    return { code: 'undistributed_rest', field: `lines[${i}].amountCents`, message };
  }
  const shares = found.portions.map(({ block }, at) => ({ block, amountCents: amounts[at] ?? 0 }));
  const usedDefault = found.isDefault || undefined;
  return { chargeId, quantity, amountCents, itemKey, description, itemType, usedDefault, shares };
}

function divisionRules({ code, methods, ceilingCents }: Division, { method, lines }: Sale): BrokenRule[] {
  const broken: BrokenRule[] = [];
  if (!methods.includes(method)) {
    const message = `${code} takes ${methods.join(', ')}, and not ${method}.`;
    broken.push({ code: 'method_not_accepted', field: 'method', message });
  }
  const total = sumBy(lines, (line) => line.amountCents);
  if (total > ceilingCents) {
    const message = `${formatDollars(total)} is over the ceiling of ${code}, ${formatDollars(ceilingCents)}.`;
    broken.push({ code: 'over_ceiling', field: 'lines', message });
  }
  return broken;
}

/** What a line must cost, or undefined where the payer sets it. */
function priceOf(tables: PortalTables, sale: Sale, charge: Charge, item: Item, date: IsoDate) {
  if (charge.amountCents !== null) return BigInt(charge.amountCents) * BigInt(item.quantity);
  const schedule = tables.isFee(charge) && tables.feeSchedule(sale.division, sale.method, date);
  return schedule ? BigInt(scheduledFee(amountBeforeFees(tables, sale, date), schedule)) : undefined;
}

function amountBeforeFees(tables: PortalTables, { division, lines }: Sale, date: IsoDate): Cents {
  return sumBy(lines, ({ chargeId, amountCents }) => {
    const charge = tables.charge(division, chargeId, date);
    return charge && tables.isFee(charge) ? 0 : amountCents;
  });
}

/** A sale's lines with their shares. If it breaks any rule, all of it lies on the suspense block. */
export function assess(
  tables: PortalTables,
  sale: Sale,
  date: IsoDate,
): { lines: PaymentLine[]; problems: BrokenRule[] } {
  const division = tables.division(sale.division);
  const problems = division ? divisionRules(division, sale) : [unknownDivision(sale.division)];
  const lines: PaymentLine[] = [];
  for (const [i, item] of division ? sale.lines.entries() : []) {
    const charge = tables.charge(sale.division, item.chargeId, date);
    const price = charge && priceOf(tables, sale, charge, item, date);
    if (price !== undefined && price !== BigInt(item.amountCents)) {
      const message = `Charge ${item.chargeId} comes to ${formatDollars(price)}, and not ${formatDollars(item.amountCents)}.`;
      problems.push({ code: 'wrong_amount', field: `lines[${i}].amountCents`, message });
      continue;
    }
    const line = charge
      ? distribute(tables, charge, item, date, i)
      : unknownCharge(sale.division, item.chargeId, date, i);
    if (isBroken(line)) problems.push(line);
    else lines.push(line);
  }
  if (problems.length === 0) return { lines, problems };
  const inSuspense = (item: Item) => ({
    ...item,
    description: tables.charge(sale.division, item.chargeId, date)?.description,
    shares: [{ block: tables.blocks.suspense, amountCents: item.amountCents }],
  });
  return { lines: sale.lines.map(inSuspense), problems };
}
