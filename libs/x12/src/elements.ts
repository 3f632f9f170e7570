import { toAscii } from '@fisc/text';

/** A value that cannot be written. The message never holds an account number. */
export class RemittanceError extends Error {
  constructor(
    readonly field: string,
    reason: string,
  ) {
    super(`${field}: ${reason}`);
    this.name = 'RemittanceError';
  }
}

/** The longest invoice, claim, purchase order or payment number that version 4010 carries. */
export const MAX_REFERENCE_LENGTH = 30;

const DELIMITER = /[*~\\]/g;
const PLAIN = /^[\w-]*$/;

/** Leaves out empty elements at the end, as X12 requires. */
export function segment(...elements: string[]): string {
  while (elements.at(-1) === '') elements.pop();
  return `${elements.join('*')}\\`;
}

/** A name as an element: ASCII, free of delimiters, and shortened to fit. */
export const nameElement = (name: string, maxLength: number): string =>
  toAscii(name).replace(DELIMITER, ' ').trim().slice(0, maxLength).trimEnd();

const cleanReference = (reference: string) =>
  PLAIN.test(reference) ? reference : toAscii(reference).replace(DELIMITER, '-').trim();

/** Whether a remittance can carry this number. Ask when it is entered, so that it cannot stop a pay cycle later. */
export function fitsReference(reference: string): boolean {
  const { length } = cleanReference(reference);
  return length > 0 && length <= MAX_REFERENCE_LENGTH;
}

/** A number by which the payee finds something: a delimiter becomes `-`, and it is never shortened. */
export function referenceElement(field: string, reference: string, maxLength = MAX_REFERENCE_LENGTH): string {
  const element = cleanReference(reference);
  if (element.length > 0 && element.length <= maxLength) return element;
  throw new RemittanceError(field, `has ${element.length} characters, and must have 1 to ${maxLength}.`);
}

const isDay = (year: string, month: string, day: string) =>
  +month >= 1 &&
  +month <= 12 &&
  +day >= 1 &&
  (+day <= 28 || Date.UTC(+year, +month - 1, +day) < Date.UTC(+year, +month, 1));

/** `2027-01-04` → `20270104`. */
export function dateElement(field: string, date: string): string {
  if (!/^\d{4}-\d\d-\d\d$/.test(date) || !isDay(date.slice(0, 4), date.slice(5, 7), date.slice(8)))
    throw new RemittanceError(field, `"${date}" is not a date written YYYY-MM-DD.`);
  return date.slice(0, 4) + date.slice(5, 7) + date.slice(8);
}

/** `20270104` or `270104` → `2027-01-04`. Two-digit years lie in this century. */
export function readDate(text = ''): string | undefined {
  if (!/^(\d\d)?\d{6}$/.test(text)) return undefined;
  const [year, month, day] = [
    text.length === 6 ? `20${text.slice(0, 2)}` : text.slice(0, 4),
    text.slice(-4, -2),
    text.slice(-2),
  ];
  return isDay(year, month, day) ? `${year}-${month}-${day}` : undefined;
}
