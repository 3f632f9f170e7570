import { describeProblem } from '@fisc/text';
import type { Report } from './report';

const FULL_LENGTH = 64 * 1024;

/** Prints as the file is read, so that memory does not grow with it. Nothing leaves before `flush`. */
export abstract class Printer {
  private pending = '';

  constructor() {
    // A reader that has seen enough, such as `head`, must not change the exit code.
    process.stdout.on('error', (error: NodeJS.ErrnoException) => {
      if (error.code !== 'EPIPE') throw error;
    });
  }

  /** Something for people, which JSON leaves out. */
  abstract line(text: string): void;
  abstract record(record: object, asLines: () => string[]): void;
  abstract report(report: Report): void;

  async flush(): Promise<void> {
    const text = this.pending;
    this.pending = '';
    if (text && process.stdout.writable) await new Promise((done) => process.stdout.write(text, done));
  }

  async flushIfFull(): Promise<void> {
    if (this.pending.length >= FULL_LENGTH) await this.flush();
  }

  protected put(text: string): void {
    this.pending += text;
  }
}

export class JsonPrinter extends Printer {
  private hasRecords = false;

  line(): void {}

  record(record: object): void {
    this.put(`${this.hasRecords ? ',' : '{\n  "records": ['}\n    ${JSON.stringify(record)}`);
    this.hasRecords = true;
  }

  report({ format, valid, summary, problems }: Report): void {
    const json = JSON.stringify({ format, valid, summary, problems }, null, 2);
    this.put(`${this.hasRecords ? `\n  ],${json.slice(1)}` : json}\n`);
  }
}

export class TextPrinter extends Printer {
  /** A file's control characters could otherwise drive the terminal. */
  line(text: string): void {
    this.put(`${text.replace(/\p{Cc}/gu, '?')}\n`);
  }

  record(_record: object, asLines: () => string[]): void {
    for (const line of asLines()) this.line(line);
  }

  report({ format, valid, problems }: Report): void {
    if (format !== 'unknown') this.line('');
    for (const problem of problems) this.line(`${problem.severity}: ${describeProblem(problem)}`);
    const errors = problems.filter(({ severity }) => severity === 'error').length;
    const warnings = problems.length - errors;
    this.line(`${valid ? 'Valid' : 'Invalid'}: ${count(errors, 'error')}, ${count(warnings, 'warning')}.`);
  }
}

export const count = (number: number, one: string, many = `${one}s`): string =>
  `${String(number).replace(/\B(?=(\d{3})+$)/g, ',')} ${number === 1 ? one : many}`;
