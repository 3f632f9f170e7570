import type { FileProblem } from './file-problem';

export interface InspectOptions {
  /** Missing header and control records are warnings. */
  lenient?: boolean;
  /** The report holds every record. */
  records?: boolean;
}

/** A record for people to look at: account numbers are masked. */
export interface ShownRecord {
  line: number;
  type: string;
  fields: Record<string, unknown>;
}

export interface FileReport<Format extends string, Summary> {
  format: Format;
  valid: boolean;
  summary: Summary;
  problems: FileProblem[];
  records?: ShownRecord[];
}
