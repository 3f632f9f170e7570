import type { FileProblem } from '@fisc/text';

export interface InspectOptions {
  json?: boolean;
  records?: boolean;
  lenient?: boolean;
  layout?: string;
  layouts?: string;
}

export interface Report {
  format: string;
  valid: boolean;
  summary: object;
  problems: FileProblem[];
}

/** The verdict on a file that is not read at all. */
export const refusal = (code: string, message: string): Report => ({
  format: 'unknown',
  valid: false,
  summary: {},
  problems: [{ severity: 'error', line: 1, field: null, code, message }],
});
