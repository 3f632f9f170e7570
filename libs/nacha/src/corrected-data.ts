import { type AccountType, transactionKindOf } from './codes/transaction-codes';
import { isRoutingNumber } from './routing-number';

/** The values that a notification of change asks the sender to use from now on. */
export interface CorrectedValues {
  routingNumber?: string;
  accountNumber?: string;
  transactionCode?: string;
  name?: string;
  identificationNumber?: string;
}

export interface CorrectedData {
  /** Each part that could be read. `accountType` follows from the transaction code. */
  values: CorrectedValues & { accountType?: AccountType };
  /** False when a part is missing or invalid, other text is present, or the code has no parts: a person must look. */
  complete: boolean;
}

type Part = keyof CorrectedValues;
type Places = Partial<Record<Part, readonly [start: number, end: number]>>;

/** Positions within the corrected data field, from 1. */
export const CORRECTED_PLACES: ReadonlyMap<string, Places> = new Map<string, Places>([
  ['C01', { accountNumber: [1, 17] }],
  ['C02', { routingNumber: [1, 9] }],
  ['C03', { routingNumber: [1, 9], accountNumber: [13, 29] }],
  ['C04', { name: [1, 22] }],
  ['C05', { transactionCode: [1, 2] }],
  ['C06', { accountNumber: [1, 17], transactionCode: [21, 22] }],
  ['C07', { routingNumber: [1, 9], accountNumber: [10, 26], transactionCode: [27, 28] }],
  ['C09', { identificationNumber: [1, 22] }],
]);

export const correctedPartsOf = (changeCode: string): [Part, readonly [number, number]][] =>
  Object.entries(CORRECTED_PLACES.get(changeCode) ?? {}) as [Part, [number, number]][];

function accountTypeOf(transactionCode: string): AccountType | undefined {
  const type = transactionKindOf(transactionCode)?.accountType;
  return type === 'checking' || type === 'savings' ? type : undefined;
}

export function isValidCorrectedPart(part: Part, value: string): boolean {
  if (part === 'routingNumber') return isRoutingNumber(value);
  if (part === 'transactionCode') return accountTypeOf(value) !== undefined;
  // A space inside an account number may be two values run together, so it is never taken on trust.
  if (part === 'accountNumber') return /^[\dA-Za-z-]+$/.test(value) && /[1-9]/.test(value);
  return value !== '';
}

/** `data` is the field as written, with any leading spaces. */
export function parseCorrectedData(changeCode: string, data: string): CorrectedData {
  const parts = correctedPartsOf(changeCode);
  const values: CorrectedData['values'] = {};
  let rest = data;
  for (const [part, [start, end]] of parts) {
    const value = data.slice(start - 1, end).trim();
    if (!isValidCorrectedPart(part, value)) continue;
    values[part] = value;
    rest = rest.slice(0, start - 1).padEnd(end) + rest.slice(end);
  }
  if (values.transactionCode) values.accountType = accountTypeOf(values.transactionCode);
  return { values, complete: parts.length > 0 && parts.every(([part]) => part in values) && rest.trim() === '' };
}
