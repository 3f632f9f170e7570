import { isOneLine, linesOf } from '@fisc/text';

/** Holds the place of a character's further bytes, in a line whose positions count bytes of UTF-8. */
export const PLACEHOLDER = '\uffff';

export interface RecordLine {
  line: number;
  text: string;
  /** Without line breaks, a short last record can only have been cut off. */
  isCutOff: boolean;
}

function alignToBytes(text: string, length: number): string {
  if (text.length === length || Buffer.byteLength(text) !== length) return text;
  return text.replace(/\P{ASCII}/gu, (character) => character.padEnd(Buffer.byteLength(character), PLACEHOLDER));
}

/** The records of a file with or without line breaks, in blocks, or with its trailing spaces trimmed. */
export function* recordLines(saved: string, length: number): Generator<RecordLine> {
  // Mainframes fill unused fields with NUL, and DOS ends a file with Ctrl-Z.
  const content = saved.replace(/\cZ$/, '').replaceAll('\0', ' ');
  const isUnbroken = isOneLine(content);
  let line = 0;
  for (const whole of linesOf(content)) {
    const isBlock = whole.trimEnd().length > length && (isUnbroken || whole.length % length === 0);
    const step = isBlock ? length : Infinity;
    for (let at = 0; at === 0 || at < whole.length; at += step) {
      const text = whole.slice(at, at + step);
      line++;
      if (text.trim() === '') continue;
      yield { line, text: alignToBytes(text, length), isCutOff: isBlock && text.length < length };
    }
  }
}
