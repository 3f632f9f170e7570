import { againstRule, type Problem } from '@fisc/problems';
import { describeProblem, type FileProblem } from '@fisc/text';

const FAULTS_SHOWN = 5;

/** What applying a file did, in the staff's words. */
export interface Outcome {
  summary: string;
  warnings: string[];
}

/** Sets a file aside. Each fault names its place. */
export function unreadable(faults: string[]): Problem {
  const more = faults.length > FAULTS_SHOWN ? ` There are ${faults.length - FAULTS_SHOWN} more.` : '';
  return againstRule('unreadable_bank_file', faults.slice(0, FAULTS_SHOWN).join(' ') + more);
}

/** Refuses a file that has errors, and gives the warnings of one that has none. */
export function warningsOf(problems: FileProblem[]): string[] {
  const errors = problems.filter(({ severity }) => severity === 'error');
  if (errors.length > 0) throw unreadable(errors.map(describeProblem));
  return problems.map(describeProblem);
}

/** PostgreSQL can store neither a NUL nor half of a surrogate pair. */
export const storable = (text: string): string => text.replace(/[\0\p{Surrogate}]/gu, '\uFFFD');
