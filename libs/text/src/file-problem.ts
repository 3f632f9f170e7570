/** Something wrong with a file. Only an error makes the file invalid. No message holds a full account number. */
export interface FileProblem {
  severity: 'error' | 'warning';
  line: number;
  field: string | null;
  code: string;
  message: string;
}

export const hasErrors = (problems: readonly FileProblem[]): boolean =>
  problems.some((problem) => problem.severity === 'error');

/** `line 14, routing number: 123456789 fails its check digit. …` */
export const describeProblem = ({ line, field, message }: FileProblem): string =>
  `line ${line}${field ? `, ${field}` : ''}: ${message}`;

export const MAX_PROBLEMS = 1000;

/** Collects a file's problems. Past a limit it only counts them, so that a ruined file cannot fill the memory. */
export class ProblemLog {
  private readonly kept: FileProblem[] = [];
  private readonly counts = { error: 0, warning: 0 };

  get errorCount(): number {
    return this.counts.error;
  }

  /** There are more errors than are listed, so reading on would tell nobody anything. */
  get isFull(): boolean {
    return this.counts.error > MAX_PROBLEMS;
  }

  error(line: number, field: string | null, code: string, message: string): void {
    this.add({ severity: 'error', line, field, code, message });
  }

  warn(line: number, field: string | null, code: string, message: string): void {
    this.add({ severity: 'warning', line, field, code, message });
  }

  add(problem: FileProblem): void {
    if (++this.counts[problem.severity] <= MAX_PROBLEMS) this.kept.push(problem);
  }

  /** In the order of the file's lines. */
  list(): FileProblem[] {
    const problems = this.kept.toSorted((a, b) => a.line - b.line);
    if (problems.length === this.counts.error + this.counts.warning) return problems;
    const message = 'There are more problems than are listed here.';
    const line = problems.at(-1)!.line;
    return [...problems, { severity: 'warning', line, field: null, code: 'too_many_problems', message }];
  }
}
