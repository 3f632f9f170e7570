import { decodeText, type FileProblem } from '@fisc/text';
import type { Dialect } from './records';
import type { Bai2File } from './statement';
import { StatementReader } from './statement-reader';

export interface Bai2Reading {
  /** Act on the file only when it is valid: otherwise it holds what could be made out. */
  valid: boolean;
  file: Bai2File;
  problems: FileProblem[];
}

const DIALECTS: Dialect[] = [{ sharedLines: true }, { strayCommas: true }];

/** From the decoded start of a file. */
export const looksLikeBai2 = (sample: string): boolean => /^\s*\d\d,[^\r\n]*,/.test(sample);

/**
 * Reads a file in any encoding. Whatever is wrong with it is reported, never thrown. The specification's reading comes
 * first, so text that looks like a record is taken for one only when the control totals prove that it is.
 */
export function readBai2(content: Uint8Array | string, { lenient = false } = {}): Bai2Reading {
  const text = typeof content === 'string' ? content : decodeText(content);
  // Missing trailers must count while dialects are compared, or one that overlooks them would pass.
  let best = { dialect: {} as Dialect, reader: new StatementReader({}, false).read(text) };
  for (const dialect of DIALECTS) {
    if (best.reader.log.errorCount === 0) break;
    const reader = new StatementReader(dialect, false).read(text);
    if (reader.log.errorCount < best.reader.log.errorCount) best = { dialect, reader };
  }
  const { file, log } = lenient ? new StatementReader(best.dialect, true).read(text) : best.reader;
  return { valid: log.errorCount === 0, file, problems: log.list() };
}
