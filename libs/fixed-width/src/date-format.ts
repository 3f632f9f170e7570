import { fileDate } from '@fisc/text';

const DAY_MS = 86_400_000;
const TOKENS = /YYYY|CCYY|YY|MM|DDD|DD/g;

/** A year with a month and a day, or with a day of the year (`DDD`), and any punctuation. */
export function isDateFormat(format: string): boolean {
  const parts = format.match(TOKENS)?.map((token) => token.replace(/YYYY|CCYY/, 'YY'));
  return /^(DD,MM|DDD),YY$/.test(String(parts?.sort())) && /^[ ./-]*$/.test(format.replace(TOKENS, ''));
}

function fillIn(date: string, format: string): string {
  const [year = '', month = '', day = ''] = date.split('-');
  const dayOfYear = String((Date.parse(date) - Date.parse(`${year}-01-01`)) / DAY_MS + 1).padStart(3, '0');
  const parts: Record<string, string> = { YY: year.slice(2), MM: month, DD: day, DDD: dayOfYear };
  return format.replace(TOKENS, (token) => parts[token] ?? year);
}

export function parseDate(text: string, format: string): string | undefined {
  const parts: Record<string, string> = {};
  for (const { 0: token, index } of format.matchAll(TOKENS)) parts[token] = text.slice(index, index + token.length);
  let date = fileDate(parts.YYYY ?? parts.CCYY ?? parts.YY!, parts.MM ?? '01', parts.DD ?? '01');
  if (date && parts.DDD !== undefined) {
    if (!/^\d{3}$/.test(parts.DDD)) return undefined;
    date = new Date(Date.parse(date) + (Number(parts.DDD) - 1) * DAY_MS).toISOString().slice(0, 10);
  }
  return date && fillIn(date, format) === text ? date : undefined;
}

/** Undefined for what is no date, and for a year that two digits would put in another century. */
export function formatDate(date: string, format: string): string | undefined {
  const text = fillIn(date, format);
  return parseDate(text, format) === date ? text : undefined;
}
