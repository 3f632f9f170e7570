import { type Cents } from '@fisc/money';
import { fileDate, isPrintableAscii, quote, toAscii } from '@fisc/text';
import { AS_OF_MODIFIERS, DEFAULT_CURRENCY, GROUP_STATUSES, RECORD, USUAL_RECORD_LENGTH } from './codes';
import type { Bai2Account, Bai2Detail, Bai2File, Bai2Group, Funds } from './statement';

export type DetailDraft = Pick<Bai2Detail, 'typeCode' | 'amountCents'> & Partial<Bai2Detail>;
export type AccountDraft = Pick<Bai2Account, 'accountNumber'> &
  Partial<Omit<Bai2Account, 'details'>> & { details?: DetailDraft[] };
export type GroupDraft = Pick<Bai2Group, 'originator' | 'asOfDate'> &
  Partial<Omit<Bai2Group, 'accounts'>> & { accounts: AccountDraft[] };
export type Bai2Draft = Omit<Bai2File, 'groups'> & { groups: GroupDraft[] };

type Field = string | number | bigint | undefined;

interface Section {
  lines: string[];
  total: bigint;
}

/** A line leaves room for its closing slash. */
const WIDTH = USUAL_RECORD_LENGTH - 1;
const CONTINUATION = `${RECORD.continuation},`;

function formatField(field: Field): string {
  if (typeof field === 'number' && !Number.isSafeInteger(field)) throw new RangeError(`${field} is not a whole number`);
  const text = String(field ?? '');
  if (!isPrintableAscii(text) || /[,/]/.test(text) || text.length > WIDTH - CONTINUATION.length) {
    throw new RangeError(`${quote(text)} cannot be a BAI2 field: it must be short ASCII without a comma or a slash`);
  }
  return text;
}

/** Fields move whole to a continuation; only text is cut. */
function record(code: string, fields: Field[], freeText = ''): string[] {
  const lines: string[] = [];
  let line = code;
  for (const field of fields.map(formatField)) {
    if (line.length + 1 + field.length > WIDTH) {
      lines.push(`${line}/`);
      line = RECORD.continuation;
    }
    line += `,${field}`;
  }
  // Text must not begin with a slash, which would end the record.
  let text = toAscii(freeText)
    .replace(/ +/g, ' ')
    .replace(/^[ /]+/, '')
    .trimEnd();
  if (text === '') return [...lines, `${line}/`];
  let start = `${line},`;
  if (start.length >= WIDTH) {
    lines.push(`${line}/`);
    start = CONTINUATION;
  }
  for (; text !== ''; start = CONTINUATION) {
    const part = text.slice(0, WIDTH - start.length);
    text = text.slice(part.length);
    // Readers drop a last slash, so one that belongs to the text needs another.
    lines.push(start + part + (part.trimEnd().endsWith('/') ? '/' : ''));
  }
  return lines;
}

function formatDate(date: string): string {
  const [year = '', month = '', day = ''] = date.slice(2).split('-');
  if (fileDate(year, month, day) !== date) throw new RangeError(`${quote(date)} is not a date from 1970 to 2069`);
  return year + month + day;
}

function formatTime(time: string | undefined): string | undefined {
  if (time && !/^(([01]\d|2[0-3]):[0-5]\d|24:00)$/.test(time)) throw new RangeError(`${quote(time)} is not HH:MM`);
  return time?.replace(':', '');
}

function typeCode(code: string): string {
  if (!/^\d{3}$/.test(code)) throw new RangeError(`${quote(code)} is not a type code of three digits`);
  return code;
}

function fundsFields(funds: Funds | undefined): Field[] {
  switch (funds?.type) {
    case 'S':
      return ['S', funds.immediateCents, funds.oneDayCents, funds.laterCents];
    case 'V':
      return ['V', funds.date && formatDate(funds.date), formatTime(funds.time)];
    case 'D':
      return ['D', funds.distributions.length, ...funds.distributions.flatMap((part) => [part.days, part.amountCents])];
    default:
      return [funds?.type];
  }
}

function detailLines({ amountCents, funds, bankReference, customerReference, text, ...detail }: DetailDraft): string[] {
  if (amountCents < 0) throw new RangeError('A transaction cannot be negative: its type code gives the direction');
  const fields = [typeCode(detail.typeCode), amountCents, ...fundsFields(funds), bankReference, customerReference];
  return record(RECORD.detail, text ? fields : [...fields, ''], text);
}

const sum = (amounts: (Cents | bigint | undefined)[]) =>
  amounts.reduce<bigint>((total, amount) => total + BigInt(amount ?? 0), 0n);

function withTrailer(lines: string[], code: string, total: bigint, members: number[] = []): Section {
  return { lines: lines.concat(record(code, [total, ...members, lines.length + 1])), total };
}

function enclose(header: string[], members: Section[], trailerCode: string): Section {
  const lines = header.concat(members.flatMap((member) => member.lines));
  return withTrailer(lines, trailerCode, sum(members.map((member) => member.total)), [members.length]);
}

function accountSection({ accountNumber, currency, balances = [], details = [] }: AccountDraft): Section {
  if (accountNumber === '') throw new RangeError('An account needs its number');
  const summaries = balances.flatMap((balance) => [
    typeCode(balance.typeCode),
    balance.amountCents,
    balance.itemCount,
    ...fundsFields(balance.funds),
  ]);
  const header = record(RECORD.account, [accountNumber, currency, ...(balances.length ? summaries : ['', '', '', ''])]);
  const total = sum([...balances, ...details].map(({ amountCents }) => amountCents));
  return withTrailer(header.concat(details.flatMap(detailLines)), RECORD.accountTrailer, total);
}

function groupSection(group: GroupDraft): Section {
  const header = record(RECORD.groupHeader, [
    group.receiver,
    group.originator,
    GROUP_STATUSES.indexOf(group.status ?? 'update') + 1,
    formatDate(group.asOfDate),
    formatTime(group.asOfTime),
    group.currency ?? DEFAULT_CURRENCY,
    group.asOfModifier && AS_OF_MODIFIERS.indexOf(group.asOfModifier) + 1,
  ]);
  return enclose(header, group.accounts.map(accountSection), RECORD.groupTrailer);
}

/** ASCII in lines of at most 80 characters, with every control total and count. Throws on a value that cannot be written. */
export function writeBai2(file: Bai2Draft, { lineEnd = '\n' } = {}): string {
  const { sender, receiver, createdOn, createdAt = '00:00', fileId } = file;
  const fields = [sender, receiver, formatDate(createdOn), formatTime(createdAt), fileId, '', '', 2];
  const { lines } = enclose(record(RECORD.fileHeader, fields), file.groups.map(groupSection), RECORD.fileTrailer);
  return lines.join(lineEnd) + lineEnd;
}
