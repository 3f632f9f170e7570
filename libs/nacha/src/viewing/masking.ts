import { maskAccount } from '@fisc/text';
import { splitSegments } from '@fisc/x12';
import { correctedPartsOf } from '../corrected-data';
import type { EntryCorrection } from '../reading/model';

type Span = [start: number, end: number];

/** Stands where an account number or an SSN was, in text that is still to be split at its asterisks. */
const HIDDEN = '\uffff';
const SSN_QUALIFIERS = ['34', 'SY'];
const SHORTEST_SECRET = 5;

/** The elements of a segment that hold an account number, an SSN or a taxpayer's ID. */
function secretElements([tag = '', ...rest]: string[]): number[] {
  if (tag === 'BPR') return [9, 15, 21];
  if (tag === 'DED') return [5];
  if (tag === 'TXP') return [1];
  if (tag === 'DATE OF DEATH') return [3];
  // An enrollment (ENR) begins with a transaction code.
  if (/^\d\d$/.test(tag)) return [3, 4];
  const qualifierAt = { REF: 1, N1: 3, ENT: 3, NM1: 8 }[tag];
  return typeof qualifierAt === 'number' && SSN_QUALIFIERS.includes(rest[qualifierAt - 1] ?? '')
    ? [qualifierAt + 1]
    : [];
}

function secretSpans(text: string, accountNumber: string): Span[] {
  const spans: Span[] = [];
  for (const { elements, start } of splitSegments(text)) {
    for (const index of secretElements(elements)) {
      const from = elements.slice(0, index).reduce((at, element) => at + element.length + 1, start);
      if (elements[index]) spans.push([from, from + elements[index].length]);
    }
  }
  if (accountNumber.length >= SHORTEST_SECRET) {
    for (let at = text.indexOf(accountNumber); at >= 0; at = text.indexOf(accountNumber, at + accountNumber.length)) {
      const end = at + accountNumber.length;
      const withinNumber = /[1-9]/.test(text.charAt(at - 1)) || /\d/.test(text.charAt(end));
      if (!withinNumber) spans.push([at, end]);
    }
  }
  return spans.sort((a, b) => a[0] - b[0] || b[1] - a[1]);
}

/**
 * Masks the texts of an entry's addenda as one, since a number may run from one into the next. The mask stands in the
 * text where the number begins. The entry's own account number is masked wherever it appears.
 */
function hide(texts: readonly string[], accountNumber: string): string[] {
  const whole = texts.join('');
  const cells = whole.split('');
  let hiddenUntil = 0;
  for (const [start, end] of secretSpans(whole, accountNumber)) {
    cells.fill('', Math.max(start, hiddenUntil), end);
    if (start >= hiddenUntil) cells[start] = maskAccount(whole.slice(start, end)).replace('****', HIDDEN);
    hiddenUntil = Math.max(hiddenUntil, end);
  }
  let at = 0;
  return texts.map((text) => cells.slice(at, (at += text.length)).join(''));
}

export const maskTexts = (texts: readonly string[], accountNumber: string): string[] =>
  hide(texts, accountNumber).map(showMasks);

export const maskText = (text: string, accountNumber: string): string => maskTexts([text], accountNumber).join('');

/** Decodes addenda after masking them, so that no part of the result can hold a whole number. */
export function decodeMasked<Content>(
  texts: readonly string[],
  accountNumber: string,
  decode: (texts: string[]) => Content,
): Content {
  return JSON.parse(showMasks(JSON.stringify(decode(hide(texts, accountNumber))))) as Content;
}

const showMasks = (text: string) => text.replaceAll(HIDDEN, '****');

/** For a damaged record, in which an account number could be anywhere. */
export const maskAnyNumber = (text: string): string => text.replace(/\d[\d-]{4,}/g, maskAccount);

/** Corrected data that cannot be read whole may have the account number anywhere, so all of it is masked. */
export function maskCorrection(correction: EntryCorrection): EntryCorrection {
  const { code, data, values, complete } = correction;
  const masked = { ...values };
  if (values.accountNumber) masked.accountNumber = maskAccount(values.accountNumber);
  const whole = correctedPartsOf(code).map(([part]) => masked[part]);
  const partial = /\d/.test(data) ? maskAccount(data) : data;
  return { ...correction, values: masked, data: complete ? whole.join(' ') : partial };
}
