import { type Cents } from '@fisc/money';
import { type FileReport, hasErrors, type InspectOptions, maskAccount, maskDigits, type ShownRecord } from '@fisc/text';
import { readBai2 } from './read-bai2';
import type { Bai2Account, Bai2File } from './statement';
import { type Direction, typeCodeName } from './type-codes';

export interface Bai2Summary {
  accounts: number;
  details: number;
  debitCents: Cents;
  creditCents: Cents;
}

export type Bai2Report = FileReport<'bai2', Bai2Summary>;

const accountsOf = (file: Bai2File) => file.groups.flatMap((group) => group.accounts);

export function summariseBai2(file: Bai2File): Bai2Summary {
  const accounts = accountsOf(file);
  const details = accounts.flatMap((account) => account.details);
  const total = (direction: Direction) =>
    details.reduce((sum, detail) => (detail.direction === direction ? sum + detail.amountCents : sum), 0);
  return {
    accounts: accounts.length,
    details: details.length,
    debitCents: total('debit'),
    creditCents: total('credit'),
  };
}

/** Banks use an account's number as the customer's ID too, and quote other people's in the text. */
function shownRecords(file: Bai2File): ShownRecord[] {
  const numbers = new Set(accountsOf(file).map(({ accountNumber }) => accountNumber.replace(/^0+/, '')));
  const masked = (id: string) => (id && numbers.has(id.replace(/^0+/, '')) ? maskAccount(id) : id);

  const accountRecords = ({ line, accountNumber, currency, balances, details }: Bai2Account): ShownRecord[] => [
    {
      line,
      type: 'account',
      fields: {
        accountNumber: maskAccount(accountNumber),
        currency,
        balances: balances.map((balance) => ({ ...balance, meaning: typeCodeName(balance.typeCode) })),
      },
    },
    ...details.map(({ line, ...detail }) => ({
      line,
      type: 'detail',
      fields: {
        ...detail,
        meaning: typeCodeName(detail.typeCode),
        bankReference: masked(detail.bankReference),
        customerReference: masked(detail.customerReference),
        text: maskDigits(detail.text),
      },
    })),
  ];

  const { groups, ...header } = file;
  return [
    {
      line: 1,
      type: 'fileHeader',
      fields: { ...header, sender: masked(file.sender), receiver: masked(file.receiver) },
    },
    ...groups.flatMap(({ line, accounts, ...group }) => [
      {
        line,
        type: 'groupHeader',
        fields: { ...group, receiver: masked(group.receiver), originator: masked(group.originator) },
      },
      ...accounts.flatMap(accountRecords),
    ]),
  ];
}

export function inspectBai2(content: Uint8Array | string, { lenient, records }: InspectOptions = {}): Bai2Report {
  const { file, problems } = readBai2(content, { lenient });
  const summary = summariseBai2(file);
  if (!Number.isSafeInteger(summary.debitCents) || !Number.isSafeInteger(summary.creditCents)) {
    const message = 'The amounts add up to more than can be counted exactly.';
    problems.push({ severity: 'error', line: 1, field: 'amount', code: 'total_too_large', message });
  }
  const report: Bai2Report = { format: 'bai2', valid: !hasErrors(problems), summary, problems };
  return records ? { ...report, records: shownRecords(file) } : report;
}
