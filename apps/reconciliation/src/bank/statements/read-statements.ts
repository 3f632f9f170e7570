import { type Bai2Account, type Bai2Detail, type Bai2Group, BALANCE_CODES, readBai2 } from '@fisc/bai2';
import type { IsoDate } from '@fisc/calendar';
import { type Cents, negate } from '@fisc/money';
import { maskAccount } from '@fisc/text';
import { storable, warningsOf } from '../bank-files/outcome';
import { hideAccount } from './accounts';
import { WARRANT_TYPE_CODES } from './warrant-type-codes';

export interface StatedLine {
  line: number;
  typeCode: string;
  /** Its sign is its effect on the balance. */
  amountCents: Cents;
  bankReference: string;
  customerReference: string;
  /** As the bank wrote it, so it may hold an account number. */
  text: string;
}

/** What a file says about one day of one account. */
export interface StatedDay {
  accountNumber: string;
  day: IsoDate;
  isFinal: boolean;
  action: 'update' | 'correction' | 'deletion';
  openingCents: Cents | null;
  closingCents: Cents | null;
  lines: StatedLine[];
}

/** A reference of digits alone may be a payee's account number. */
export const maskReference = (reference: string): string =>
  /^[\d-]{7,17}$/.test(reference) ? maskAccount(reference) : reference;

function lineOf(detail: Bai2Detail, accountNumber: string): StatedLine {
  const { line, typeCode, direction, amountCents } = detail;
  const cleaned = (reference: string) => storable(hideAccount(reference, accountNumber));
  const reference = cleaned(detail.customerReference);
  return {
    line,
    typeCode,
    amountCents: direction === 'debit' ? negate(amountCents) : amountCents,
    bankReference: cleaned(detail.bankReference),
    customerReference: WARRANT_TYPE_CODES.includes(typeCode) ? reference : maskReference(reference),
    text: storable(detail.text),
  };
}

function dayOf(
  group: Bai2Group,
  action: StatedDay['action'],
  { accountNumber, balances, details }: Bai2Account,
): StatedDay {
  const balance = (code: string) => balances.find(({ typeCode }) => typeCode === code)?.amountCents ?? null;
  return {
    accountNumber,
    day: group.asOfDate,
    isFinal: !group.asOfModifier?.startsWith('interim'),
    action,
    openingCents: balance(BALANCE_CODES.openingLedger),
    closingCents: balance(BALANCE_CODES.closingLedger),
    lines: details.filter((each) => each.direction && each.amountCents > 0).map((each) => lineOf(each, accountNumber)),
  };
}

/** A bank may spread one day over several account records, and state the balances in the first alone. */
const continues = (next: StatedDay, last: StatedDay) =>
  next.openingCents === null &&
  next.closingCents === null &&
  (['accountNumber', 'day', 'isFinal', 'action'] as const).every((key) => next[key] === last[key]);

/** The days of a BAI2 file, oldest first. */
export function readStatements(bytes: Uint8Array): { days: StatedDay[]; warnings: string[] } {
  const { file, problems } = readBai2(bytes);
  const warnings = warningsOf(problems);
  const days: StatedDay[] = [];
  for (const group of file.groups) {
    for (const account of group.accounts) {
      const passOver = (what: string) => warnings.push(`line ${account.line}: Passed over ${what}.`);
      if (group.status === 'test') passOver('test data');
      else if (account.currency !== 'USD') passOver('an account that is not in dollars');
      else {
        if (account.details.some((each) => !each.direction && each.amountCents > 0)) {
          passOver('amounts that are neither credits nor debits');
        }
        const stated = dayOf(group, group.status, account);
        const begun = days.findLast((last) => continues(stated, last));
        if (begun) begun.lines = begun.lines.concat(stated.lines);
        else days.push(stated);
      }
    }
  }
  return { days: days.sort((a, b) => a.day.localeCompare(b.day)), warnings };
}
