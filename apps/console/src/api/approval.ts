import { hasAction, isRow, type Row, textOf } from './row';

export interface Approval {
  askedBy: string;
  askedAt: string;
  /** Where to approve the record as this row shows it: `path`, with the `version`. */
  approve: string;
  path: string;
  version: string | undefined;
  /** This user can approve it now. */
  isOpen: boolean;
}

/** For a route that approves many records, each as its row shows it. */
export const versionsOf = (rows: Row[]): Row =>
  Object.fromEntries(rows.map((row) => [textOf(row.id), approvalOf(row)?.version]));

/** What a record that waits for a second person says about it. */
export function approvalOf(row: Row): Approval | undefined {
  if (!isRow(row.approval)) return undefined;
  const approve = textOf(row.approval.approve);
  const [path = '', query] = approve.split('?');
  return {
    askedBy: textOf(row.approval.askedBy),
    askedAt: textOf(row.approval.askedAt),
    approve,
    path,
    version: new URLSearchParams(query).get('version') ?? undefined,
    isOpen: hasAction(row, path.slice(path.lastIndexOf('/') + 1)),
  };
}
