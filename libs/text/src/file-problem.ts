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
