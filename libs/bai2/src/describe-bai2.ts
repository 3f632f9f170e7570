import { toDecimal } from '@fisc/money';
import { type ShownRecord, toAscii } from '@fisc/text';
import type { Bai2Report } from './inspect-bai2';
import type { Bai2Account, Bai2Detail, Bai2File, Bai2Group } from './statement';
import { typeCodeName } from './type-codes';

const MOST_RECORDS = 100;

const amount = (cents: number) => toDecimal(cents).replace(/\B(?=(\d{3})+\.)/g, ',');
const item = (typeCode: string, cents: number) =>
  `    ${typeCode} ${typeCodeName(typeCode).padEnd(36)}${amount(cents).padStart(18)}`;

function describeRecord({ type, fields }: ShownRecord): string[] {
  if (type === 'fileHeader') {
    const { fileId, sender, receiver, createdOn } = fields as Partial<Bai2File>;
    return [`File ${fileId} from ${sender} to ${receiver}, made ${createdOn}`];
  }
  if (type === 'groupHeader') {
    const { asOfDate, status, asOfModifier } = fields as Partial<Bai2Group>;
    return [`As of ${asOfDate} (${[status, asOfModifier?.replaceAll('_', ' ')].filter(Boolean).join(', ')})`];
  }
  if (type === 'account') {
    const { accountNumber, currency, balances = [] } = fields as Partial<Bai2Account>;
    const lines = balances.slice(0, MOST_RECORDS).map(({ typeCode, amountCents = 0 }) => item(typeCode, amountCents));
    return [`  Account ${accountNumber}, ${currency}`, ...lines];
  }
  const { typeCode = '', amountCents = 0, direction, customerReference, text } = fields as Partial<Bai2Detail>;
  return [[item(typeCode, amountCents), direction, customerReference, text?.slice(0, 60)].filter(Boolean).join('  ')];
}

/** Lines for a terminal: the totals, then the first records if the report holds them. */
export function describeBai2({ summary, records = [] }: Bai2Report): string[] {
  const unlisted = records.length - MOST_RECORDS;
  return [
    `Accounts: ${summary.accounts}, transactions: ${summary.details}`,
    `Debits: ${amount(summary.debitCents)}, credits: ${amount(summary.creditCents)}`,
    ...records.slice(0, MOST_RECORDS).flatMap(describeRecord),
    ...(unlisted > 0 ? [`and ${unlisted} more records`] : []),
  ].map((line) => toAscii(line));
}
