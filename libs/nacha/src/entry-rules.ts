import { type Cents, formatDollars } from '@fisc/money';
import type { EntryClass } from './codes/sec-codes';
import type { Direction, TransactionKind } from './codes/transaction-codes';
import { SERVICE_CLASSES } from './layouts/batch-records';

// The writer refuses by these rules and the reader reports by them. Each gives the fault in words, or undefined.

export function amountFault(
  amountCents: Cents,
  { purpose }: TransactionKind,
  entryClass: EntryClass,
): string | undefined {
  if (amountCents === 0) {
    if (purpose !== 'live' || entryClass.maxCents === 0) return undefined;
    return 'A live entry cannot be for $0.00. Give it an amount, or the transaction code of a prenote.';
  }
  if (purpose === 'prenote' || purpose === 'remittance') {
    const what = purpose === 'prenote' ? 'A prenote' : 'A zero-dollar entry';
    return `${what} cannot carry ${formatDollars(amountCents)}. Make it $0.00, or use a live transaction code.`;
  }
  if (amountCents <= entryClass.maxCents) return undefined;
  return `${formatDollars(amountCents)} is more than the ${formatDollars(entryClass.maxCents)} that this kind of entry (${entryClass.meaning}) can carry.`;
}

export function serviceClassFault(direction: Direction, serviceClass: number): string | undefined {
  if (serviceClass !== (direction === 'debit' ? SERVICE_CLASSES.credits : SERVICE_CLASSES.debits)) return undefined;
  return `This is a ${direction}, which the batch's service class ${serviceClass} forbids. A batch with both needs class 200.`;
}

export function remittanceOnlyFault(
  { purpose }: TransactionKind,
  entryClass: EntryClass,
  addenda: number,
): string | undefined {
  if (purpose !== 'remittance' || entryClass.maxCents === 0) return undefined;
  if (!entryClass.allowsRemittanceOnly) return 'Only CCD, CTX and IAT batches can hold a zero-dollar entry.';
  return addenda > 0 ? undefined : 'A zero-dollar entry needs an addenda with its remittance.';
}

export const routingFault = (routingNumber: string): string =>
  /^(?!0{9})\d{9}$/.test(routingNumber)
    ? `${routingNumber} fails its check digit. Ask the payee for the number on a voided check.`
    : 'A routing number is nine digits, not all zeros. Ask the payee for the number on a voided check.';

/** ACH operators refuse a mandatory field that is all spaces or all zeros. */
export function isEmptyField(value: string): boolean {
  for (let at = 0; at < value.length; at++) if (value[at] !== '0' && value[at] !== ' ') return false;
  return true;
}
