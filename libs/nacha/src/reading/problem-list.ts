import type { FileProblem } from '@fisc/text';
import type { Field } from '../layouts/layout';

export type Severity = FileProblem['severity'];

/** Reading stops at this many errors. Warnings past this many are only counted. */
export const MAX_PROBLEMS = 10_000;

export class ProblemList {
  /** Set once there is no point in reading on. */
  stopped = false;
  private readonly problems: FileProblem[] = [];
  private readonly counts = { error: 0, warning: 0 };
  private lastLine = 0;

  error(line: number, field: Field | null, code: string, message: string): void {
    this.add('error', line, field, code, message);
  }

  warning(line: number, field: Field | null, code: string, message: string): void {
    this.add('warning', line, field, code, message);
  }

  add(severity: Severity, line: number, field: Field | null, code: string, message: string): void {
    this.lastLine = Math.max(this.lastLine, line);
    if (this.stopped || ++this.counts[severity] > MAX_PROBLEMS) return;
    this.problems.push({ severity, line, field: field?.label ?? null, code, message: detached(message) });
    if (this.counts.error === MAX_PROBLEMS) {
      this.stop(line, null, 'too_many_errors', `Reading stopped after ${MAX_PROBLEMS} errors. Mend these first.`);
    }
  }

  stop(line: number, field: Field | null, code: string, message: string): void {
    this.problems.push({ severity: 'error', line, field: field?.label ?? null, code, message });
    this.stopped = true;
  }

  /** In order of line. */
  list(): FileProblem[] {
    const problems = this.problems.toSorted((a, b) => a.line - b.line);
    const unlisted = this.counts.warning - MAX_PROBLEMS;
    if (unlisted > 0) {
      const message = `${unlisted} more warnings are not listed.`;
      problems.push({ severity: 'warning', line: this.lastLine, field: null, code: 'too_many_warnings', message });
    }
    return problems;
  }
}

/** A message that quotes a record would otherwise keep alive the whole piece of the file that it was cut from. */
const detached = (message: string) => Buffer.from(message).toString();
