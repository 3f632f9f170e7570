import { valueOfDigits } from '../layouts/layout';

export type AccountType = 'checking' | 'savings';
export type Direction = 'credit' | 'debit';
/** `return` also serves notifications of change. `remittance` is a zero-dollar entry that only carries addenda. */
export type Purpose = 'live' | 'prenote' | 'remittance' | 'return';

export interface TransactionKind {
  accountType: AccountType | 'ledger' | 'loan';
  direction: Direction;
  purpose: Purpose;
}

const FIRST_DIGITS = { checking: 2, savings: 3, ledger: 4, loan: 5 } as const;
const LAST_DIGITS = {
  credit: { return: 1, live: 2, prenote: 3, remittance: 4 },
  debit: { return: 6, live: 7, prenote: 8, remittance: 9 },
} as const;
const PURPOSE_WORDS = {
  live: '',
  prenote: ' prenote',
  remittance: ' of zero dollars',
  return: ' return or correction',
};

/** `transactionCode('savings', 'credit', 'prenote')` is `'33'`. A reversal of a payment is a live debit. */
export const transactionCode = (accountType: AccountType, direction: Direction, purpose: Purpose = 'live'): string =>
  `${FIRST_DIGITS[accountType]}${LAST_DIGITS[direction][purpose]}`;

const KINDS: (TransactionKind | undefined)[] = Array.from({ length: 100 });
for (const accountType of ['checking', 'savings', 'ledger', 'loan'] as const) {
  for (const direction of ['credit', 'debit'] as const) {
    for (const purpose of ['return', 'live', 'prenote', 'remittance'] as const) {
      KINDS[FIRST_DIGITS[accountType] * 10 + LAST_DIGITS[direction][purpose]] = { accountType, direction, purpose };
    }
  }
}
// A loan is debited only to reverse a credit, under a code of its own.
KINDS[55] = KINDS[57];
KINDS.fill(undefined, 57, 60);

/** Undefined for a code that Nacha does not define. */
export function transactionKindOf(code: string | number): TransactionKind | undefined {
  // `| 0` turns NaN into a code that does not exist, and keeps the look-up on V8's fast path.
  return KINDS[(typeof code === 'number' ? code : valueOfDigits(code, 2)) | 0];
}

/** The code under which a bank returns or corrects an entry: `22` and `23` give `21`. */
export function returnTransactionCode(originalCode: string): string {
  const kind = transactionKindOf(originalCode);
  if (!kind) throw new RangeError(`${originalCode} is not a transaction code`);
  return `${FIRST_DIGITS[kind.accountType]}${LAST_DIGITS[kind.direction].return}`;
}

/** `checking credit prenote` */
export function describeTransactionCode(code: string): string {
  const kind = transactionKindOf(code);
  return kind ? `${kind.accountType} ${kind.direction}${PURPOSE_WORDS[kind.purpose]}` : 'unknown transaction code';
}
