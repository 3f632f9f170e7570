import { isOneLine, linesOf, type ProblemLog } from '@fisc/text';
import { RECORD, USUAL_RECORD_LENGTH } from './codes';

/** One physical record, without its code and its closing slash. */
export interface Piece {
  line: number;
  content: string;
  /** It reaches the end of its line, so its text may stop in the middle of a word. */
  isFull: boolean;
}

/** A record with its continuations. */
export interface LogicalRecord {
  code: string;
  line: number;
  pieces: Piece[];
  /** The physical records that control records count. */
  count: number;
}

/** Departures from the specification that cannot be told from correct data, except by the control totals. */
export interface Dialect {
  /** Several records stand on one line. */
  sharedLines?: boolean;
  /** A record that is continued ends in a comma that stands for no field. */
  strayCommas?: boolean;
}

const KNOWN_CODES = new Set<string>(Object.values(RECORD));
const NEXT_RECORD = /(?<=\/) *(?=(?:0[123]|49|88|9[89]),|16,\d{3},)/;
const STATED_LENGTH = /^01,(?:[^,]*,){5}(\d{2,4}),/;

function splitLines(text: string, recordLength: number, { sharedLines }: Dialect): Iterable<string> {
  const isBlocked = isOneLine(text) && /^\d\d,/.test(text.slice(recordLength, recordLength + 3));
  return isBlocked && !sharedLines ? text.match(new RegExp(`.{1,${recordLength}}`, 'g'))! : linesOf(text);
}

export function* logicalRecords(saved: string, dialect: Dialect, log: ProblemLog): Generator<LogicalRecord> {
  // Ctrl-Z and NUL are what older systems end and pad a file with.
  const text = saved.replace(/[\0\cZ]/g, ' ');
  const recordLength = Number(STATED_LENGTH.exec(text.slice(0, 200))?.[1]) || USUAL_RECORD_LENGTH;
  let open: LogicalRecord | undefined;
  let line = 0;

  for (const whole of splitLines(text, recordLength, dialect)) {
    line++;
    if (whole === '') continue;
    for (const padded of dialect.sharedLines ? whole.split(NEXT_RECORD) : [whole]) {
      if (log.isFull) return;
      const physical = padded.trim();
      if (physical === '') continue;
      const code = /^(\d\d(?=,)|88(?=[:/]))/.exec(physical)?.[0];
      const content = physical.slice(code ? 3 : 0, physical.endsWith('/') ? -1 : undefined);
      const piece = { line, content, isFull: physical.length >= recordLength - 1 };

      if (open && code === RECORD.continuation) {
        open.pieces.push(piece);
        open.count++;
      } else if (open?.code === RECORD.detail && !code) {
        log.warn(line, null, 'unmarked_continuation', 'The line has no record code, and was read as more text.');
        open.pieces.push(piece);
      } else if (code && code !== RECORD.continuation && KNOWN_CODES.has(code)) {
        if (open) yield open;
        open = { code, line, pieces: [piece], count: 1 };
      } else {
        const what = code ? `A record of type ${code} cannot stand here` : 'The line starts with no record code';
        log.error(line, 'record code', 'unknown_record', `${what}. Ask the bank for the file in BAI version 2.`);
      }
    }
  }
  if (open) yield open;
}
