import type { FixedRecord, Layout } from '@fisc/fixed-width';
import { CommandFailure } from '../../exit';

/** Records that are still to be written in their layout. */
export interface Source {
  layout: Layout;
  records: FixedRecord[];
  /** Where the record of this number, from 1, stands in the user's file. */
  placeOf(number: number): string;
}

/** The layout that the user chose, or else the one that the file names. */
export type LayoutChoice = (namedInFile: string | undefined) => Layout;

export const refuse = (problems: string[]): CommandFailure =>
  new CommandFailure(['Nothing was written.', ...problems.map((problem) => `error: ${problem}`)].join('\n'));

export function warn(problems: string[]): void {
  for (const problem of problems) console.error(`warning: ${problem}`);
}
