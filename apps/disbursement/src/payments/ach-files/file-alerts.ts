import type { Alert } from '@fisc/contracts';
import type { Tx } from '@fisc/write-path';

const heldAlert = (fileId: string) => ({ code: 'ach_file_held', subjectType: 'ach_file', subjectId: fileId });

/** A file does not leave until a person acts. */
export function alertOnFile(tx: Tx, fileId: string, severity: Alert['severity'], message: string): void {
  tx.alert({ ...heldAlert(fileId), severity, message });
}

export const clearFileAlert = (tx: Tx, fileId: string): void => tx.clearAlert(heldAlert(fileId));
