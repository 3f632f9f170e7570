import { FILLER, isNumeric, type Layout, numberOf, rawOf } from '../layouts/layout';
import type { ProblemList } from './problem-list';
import type { RawRecord } from './raw';

/** The value is never quoted: in a record that has slipped, it may be part of an account number. */
export function checkDigits(problems: ProblemList, line: number, record: string, layout: Layout): void {
  for (const field of layout.list) {
    if (!isNumeric(field) || !Number.isNaN(numberOf(record, field))) continue;
    const offset = rawOf(record, field).search(/\D/);
    const at = field.start + offset;
    const found = record.slice(at - 1).trim()
      ? `position ${at} holds ${nameOfCharacter(record.charAt(at - 1))}`
      : `the record ends at position ${record.trimEnd().length}, so it may be cut off`;
    problems.error(line, field, 'not_numeric', `Positions ${field.start}-${field.end} must be digits, but ${found}.`);
  }
}

export function checkCharacters(problems: ProblemList, { line, record, layout }: RawRecord): void {
  const control = record.search(/[^ -\uffff]/);
  const at = control >= 0 ? control : record.replaceAll(FILLER, ' ').search(/[^ -~]/);
  if (at < 0) return;
  const field = layout?.list.find(({ start, end }) => start <= at + 1 && at < end) ?? null;
  const found = `Position ${at + 1} holds ${nameOfCharacter(record.charAt(at))}`;
  if (control >= 0 || field?.kind === 'account') {
    problems.error(line, field, 'invalid_character', `${found}, which banks refuse here. Remove it.`);
  } else {
    problems.warning(line, field, 'not_ascii', `${found}, which is not ASCII. A bank may change it.`);
  }
}

function nameOfCharacter(character: string): string {
  if (character === ' ') return 'a space';
  if (/[\p{L}\p{N}\p{P}\p{S}]/u.test(character)) return `"${character}"`;
  const code = `U+${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
  return character < ' ' ? `the control character ${code}` : `the character ${code}`;
}
