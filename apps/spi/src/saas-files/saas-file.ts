import type { IsoDate } from '@fisc/calendar';

export const FILE_KINDS = ['documents', 'recoded', 'approvals'] as const;
export type FileKind = (typeof FILE_KINDS)[number];

/** A document is in one file named CC, however often it is recoded or approved, so those files add up to the deposits. */
const NAME_PREFIXES: Record<FileKind, string> = { documents: 'CC', recoded: 'RECODED', approvals: 'APPROVALS' };

export const fileName = (kind: FileKind, date: IsoDate, sequence: number): string =>
  `${NAME_PREFIXES[kind]}-${date.replaceAll('-', '')}-${String(sequence).padStart(6, '0')}.txt`;
