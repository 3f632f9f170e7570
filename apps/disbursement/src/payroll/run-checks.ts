import { addDays, type IsoDate } from '@fisc/calendar';
import { groupBy } from '@fisc/database';
import { formatDollars, sumBy } from '@fisc/money';
import { type Payee, payeeKey, type PayeeKind } from '../payees';
import type { ItemKind, RunType } from './payroll-run.entity';
import type { NewItem, RunHead } from './payroll-runs.schemas';

/** Further off, a pay date is taken for a mistyped month or year. */
const MOST_DAYS_AHEAD = 60;

export type PlacedItem = NewItem & { position: number };
export type KnownPayee = Pick<Payee, 'id' | 'vendorNumber' | 'mailCode' | 'name' | 'kind'>;

export interface Fault {
  code: string;
  /** The item's, or null for the run as a whole. */
  position: number | null;
  field: string;
  message: string;
}

const NOUNS: Record<PayeeKind, string> = {
  employee: 'an employee',
  vendor: 'a vendor',
  child_support: 'a child support payee',
};

function payeeKindsFor(kind: ItemKind, type: RunType): PayeeKind[] {
  if (kind === 'net_pay') return type === 'contract' ? ['employee', 'vendor'] : ['employee'];
  return [kind === 'deduction' ? 'vendor' : 'child_support'];
}

/** The items of each claim: all of a payee's, except that a child support entry carries only one case. */
export const claimGroups = (items: readonly PlacedItem[]): [PlacedItem, ...PlacedItem[]][] => [
  ...groupBy(items, (item) =>
    item.kind === 'child_support' ? item.position : `${item.kind} ${payeeKey(item)}`,
  ).values(),
];

function itemFault(item: PlacedItem, type: RunType, payee?: KnownPayee): Fault | undefined {
  const { kind, position, childSupport } = item;
  const fault = (code: string, field: string, message: string) => ({ code, position, field, message });
  if (!payee) return fault('unknown_payee', 'vendorNumber', `There is no payee ${payeeKey(item)}. Have it entered.`);
  const allowed = payeeKindsFor(kind, type);
  if (!allowed.includes(payee.kind)) {
    const rule = `${kind} goes to ${allowed.map((each) => NOUNS[each]).join(' or ')}`;
    return fault('wrong_payee_kind', 'kind', `${payee.name} is ${NOUNS[payee.kind]}, and ${rule}.`);
  }
  if (kind === 'child_support' && !childSupport)
    return fault('case_missing', 'childSupport', "Child support needs its case ID and the parent's SSN.");
  if (kind !== 'child_support' && childSupport)
    return fault('not_child_support', 'childSupport', 'Only child support has a case. Take it out.');
  if (kind !== 'deduction' && item.deductionCode)
    return fault('not_a_deduction', 'deductionCode', 'Only a deduction has a deduction code. Take it out.');
  if (kind === 'net_pay' && (item.employeeNumber ?? item.vendorNumber) !== item.vendorNumber)
    return fault('other_employee', 'employeeNumber', 'Net pay goes to the employee, but the two numbers differ.');
  return undefined;
}

function netFault(group: [PlacedItem, ...PlacedItem[]]): Fault | undefined {
  const net = sumBy(group, (item) => item.amountCents);
  const negative = group.find((item) => item.amountCents < 0);
  if (!negative || net > 0) return undefined;
  const message = `Payee ${payeeKey(negative)} would get ${formatDollars(net)}. An adjustment must leave something to pay.`;
  return { code: 'net_not_positive', position: negative.position, field: 'amountCents', message };
}

function headFaults({ controlTotalCents, controlCount, payDate }: RunHead, items: readonly NewItem[], today: IsoDate) {
  const faults: Fault[] = [];
  const add = (code: string, field: keyof RunHead, message: string) =>
    faults.push({ code, position: null, field, message });
  const total = sumBy(items, (item) => item.amountCents);
  if (total !== controlTotalCents) {
    const message = `It is ${formatDollars(controlTotalCents)}, but the items add up to ${formatDollars(total)}.`;
    add('control_total_differs', 'controlTotalCents', message);
  }
  if (controlCount !== undefined && controlCount !== items.length)
    add('control_count_differs', 'controlCount', `It is ${controlCount}, but there are ${items.length} items.`);
  if (payDate < today) add('pay_date_passed', 'payDate', `${payDate} has passed. Check that this is the right run.`);
  if (payDate > addDays(today, MOST_DAYS_AHEAD))
    add('pay_date_too_far', 'payDate', `${payDate} is more than ${MOST_DAYS_AHEAD} days ahead.`);
  return faults;
}

/** Everything that keeps a run from being entered. */
export function runFaults(
  head: RunHead,
  items: readonly PlacedItem[],
  payees: ReadonlyMap<string, KnownPayee>,
  today: IsoDate,
): Fault[] {
  return [
    ...headFaults(head, items, today),
    ...items.flatMap((item) => itemFault(item, head.type, payees.get(payeeKey(item))) ?? []),
    ...claimGroups(items).flatMap((group) => netFault(group) ?? []),
  ];
}
