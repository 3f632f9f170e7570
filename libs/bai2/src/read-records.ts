import { AS_OF_MODIFIERS, DEFAULT_CURRENCY, GROUP_STATUSES } from './codes';
import type { Fields } from './fields';
import type { Bai2Account, Bai2Balance, Bai2Detail, Bai2File, Bai2Group } from './statement';
import { directionOf } from './type-codes';

export function readFileHeader(fields: Fields): Omit<Bai2File, 'groups'> {
  const header = {
    sender: fields.next(),
    receiver: fields.next(),
    createdOn: fields.date('creation date') ?? '',
    createdAt: fields.time('creation time'),
    fileId: fields.next(),
  };
  // The record length and the block size say nothing about the content.
  fields.next();
  fields.next();
  const version = fields.next();
  if (version === '' || Number(version) === 3) {
    fields.log.warn(fields.line, 'version', 'other_version', 'The file does not say version 2, but was read as such.');
  } else if (Number(version) !== 2) fields.refuse('version', version, '2');
  return header;
}

function readChoice<Choice>(fields: Fields, field: string, choices: readonly Choice[]): Choice | undefined {
  const code = fields.next();
  return code === '' ? undefined : (choices[Number(code) - 1] ?? fields.refuse(field, code, '1, 2, 3 or 4'));
}

function readCurrency(fields: Fields, inherited: string): string {
  const currency = fields.next().toUpperCase() || inherited;
  if (!/^[A-Z]{3}$/.test(currency)) fields.refuse('currency', currency, 'a currency code such as USD');
  return currency;
}

export function readGroupHeader(fields: Fields): Bai2Group {
  return {
    line: fields.line,
    receiver: fields.next(),
    originator: fields.next(),
    status: readChoice(fields, 'group status', GROUP_STATUSES) ?? 'update',
    asOfDate: fields.date('as-of date') ?? '',
    asOfTime: fields.time('as-of time'),
    currency: readCurrency(fields, DEFAULT_CURRENCY),
    asOfModifier: readChoice(fields, 'as-of date modifier', AS_OF_MODIFIERS),
    accounts: [],
  };
}

function readBalances(fields: Fields): Bai2Balance[] {
  const balances: Bai2Balance[] = [];
  // Banks put one comma too many or too few before a continuation. A type code is never empty, and no funds type
  // has three digits, so the place can be found again.
  while (fields.hasMore && !fields.log.isFull) {
    if (fields.peek().trim() === '') {
      fields.next();
      continue;
    }
    balances.push({
      typeCode: fields.typeCode(),
      amountCents: fields.number('amount'),
      itemCount: fields.number('item count'),
      funds: /^\d{3}$/.test(fields.peek()) ? undefined : fields.funds(),
    });
  }
  return balances;
}

export function readAccount(fields: Fields, groupCurrency: string): Bai2Account {
  const { line } = fields;
  const accountNumber = fields.next();
  if (accountNumber === '') fields.refuse('account number', '', "the account's number");
  const currency = readCurrency(fields, groupCurrency);
  return { line, accountNumber, currency, balances: readBalances(fields), details: [] };
}

export function readDetail(fields: Fields): Bai2Detail {
  const { line, log } = fields;
  const typeCode = fields.typeCode();
  const direction = directionOf(typeCode);
  const amountCents = fields.number('amount') ?? 0;
  if (amountCents < 0) {
    log.error(line, 'amount', 'negative_amount', 'Only a balance can be negative: the type code gives the direction.');
  }
  if (!direction && amountCents !== 0) {
    const message = 'The code is neither a credit nor a debit, so its amount is in neither total.';
    log.warn(line, 'type code', 'no_direction', message);
  }
  return {
    line,
    typeCode,
    direction,
    amountCents,
    funds: fields.funds(),
    bankReference: fields.next(),
    customerReference: fields.next(),
    text: fields.text(),
  };
}
