import { isPrintableAscii } from '@fisc/text';
import { FILE_CONTROL } from '../layouts/file-records';
import { FILLER, RECORD_LENGTH } from '../layouts/layout';
import type { ProblemList } from './problem-list';

/** `record` is always 94 characters. `plain` says that all are printable ASCII. */
export type RecordHandler = (record: string, line: number, plain: boolean) => void;

/** Spelled out, since V8 matches that several times faster than `{93}`. */
const plainCharacters = (count: number) => '[ -~]'.repeat(count);
/** Nearly every record: 94 plain characters, then a line end or a whole further record. */
const PLAIN_RECORD = new RegExp(`[!-~]${plainCharacters(93)}(?:\\r?\\n|(?=${plainCharacters(93)}[!-~]))`, 'y');
const LINE_END = /\r\n|[\r\n\x85]/;
/** Besides white space: the NULs that fill a disk block, and DOS's end-of-file mark. */
const TRAILING_FILL = ' \t\f\0\x1a';
const RECORD_START = /^(52(00|20|25)|6[2-5]\d{10}|7(0[25]|1[0-8]|9[89][RC])|82(00|20|25)\d{40}|9\d{54})/;
const ASTRAL = /[\u{10000}-\u{10ffff}]/gu;

/** A file control without its trailing spaces is the shortest record that can follow another on a line. */
const SHORTEST_RECORD = FILE_CONTROL.fields.totalCreditCents.end;
/** Odd lines are judged by this many characters, so the result never depends on how the input was cut up. */
const LOOKAHEAD = 4 * RECORD_LENGTH;

/** Cuts text into records, whatever its line ends. Records that share a line are numbered as if each had its own. */
export class RecordSplitter {
  private pending = '';
  private line = 1;
  private midLine = false;

  constructor(
    private readonly problems: ProblemList,
    private readonly handle: RecordHandler,
  ) {}

  write(more: string, atEnd = false): void {
    const text = this.pending + more;
    let at = 0;
    while (at < text.length && !this.problems.stopped) {
      PLAIN_RECORD.lastIndex = at;
      if (PLAIN_RECORD.test(text)) {
        const next = PLAIN_RECORD.lastIndex;
        this.midLine = next - at === RECORD_LENGTH;
        this.handle(text.slice(at, at + RECORD_LENGTH), this.line++, true);
        at = next;
      } else if (atEnd || text.length - at >= LOOKAHEAD) {
        at += this.takeOddLine(text.slice(at, at + LOOKAHEAD));
      } else {
        break;
      }
    }
    this.pending = this.problems.stopped ? '' : text.slice(at);
  }

  /** Gives the number of characters that it used. */
  private takeOddLine(ahead: string): number {
    const lineEnd = LINE_END.exec(ahead);
    const whole = ahead.slice(0, lineEnd?.index);
    const content = withoutFill(whole);
    if (Buffer.byteLength(content) >= RECORD_LENGTH + SHORTEST_RECORD && toCells(content).length > RECORD_LENGTH) {
      const length = firstRecordLength(content);
      this.emit(withoutFill(content.slice(0, length)));
      this.line++;
      this.midLine = true;
      return length;
    }

    if (this.midLine && content && Buffer.byteLength(whole) < RECORD_LENGTH && !isTrimmedFileControl(content)) {
      this.wrongLength(whole.length);
    }
    this.emit(content);
    this.midLine = false;
    if (!lineEnd) return whole.length;
    this.line++;
    return whole.length + lineEnd[0].length;
  }

  private emit(content: string): void {
    if (!content) return;
    const plain = isPrintableAscii(content);
    const cells = plain ? content : toCells(content);
    if (cells.length > RECORD_LENGTH) this.wrongLength(cells.length);
    this.handle(cells.slice(0, RECORD_LENGTH).padEnd(RECORD_LENGTH), this.line, plain);
  }

  private wrongLength(length: number): void {
    const message = this.midLine
      ? 'The file has no line breaks and does not divide into records of 94 characters. Characters were lost or added.'
      : `The record has ${length} characters, not 94. Look for a value that overflows its field.`;
    this.problems.error(this.line, null, 'record_length', message);
  }
}

const isTrimmedFileControl = (content: string) => content.startsWith('9') && content.length === SHORTEST_RECORD;

function withoutFill(line: string): string {
  let end = line.length;
  while (end > 0 && TRAILING_FILL.includes(line.charAt(end - 1))) end--;
  return line.slice(0, end);
}

/** One character for each position, whether the sender counted UTF-16 units, characters or UTF-8 bytes. */
function toCells(content: string): string {
  if (content.length === RECORD_LENGTH) return content;
  if (Buffer.byteLength(content) === RECORD_LENGTH) {
    return content.replace(/\P{ASCII}/gu, (character) => character.padEnd(Buffer.byteLength(character), FILLER));
  }
  const characters = content.replace(ASTRAL, '\ufffd');
  return characters.length > RECORD_LENGTH ? characters.normalize('NFC') : characters;
}

/** Without line breaks, the right way to count is the one after which another record begins. */
function firstRecordLength(content: string): number {
  const inCharacters = [...content].slice(0, RECORD_LENGTH).join('').length;
  const inBytes = Buffer.from(content).toString('utf8', 0, RECORD_LENGTH).length;
  const beginsRecord = (length: number) => RECORD_START.test(content.slice(length));
  return [inCharacters, RECORD_LENGTH, inBytes].find(beginsRecord) ?? RECORD_LENGTH;
}
