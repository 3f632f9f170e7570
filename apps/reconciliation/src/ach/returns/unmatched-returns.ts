import { sql } from '@fisc/database';
import type { Tx } from '@fisc/write-path';
import { counted } from '../../books';

/** Keeps one alert for a bank file while any of its returns is unmatched, and answers how many are. */
export async function tellStaff(tx: Tx, bankFileId: string): Promise<number> {
  const { name, count } = await tx.one<{ name: string; count: number }>(sql`
      SELECT name, (SELECT count(*) FROM ach_returns WHERE bank_file_id = f.id AND status = 'unmatched')
      FROM bank_files f WHERE id = ${bankFileId}`);
  const alert = { code: 'return_unmatched', subjectType: 'bank_file', subjectId: bankFileId };
  const message = `${name} has ${counted(count, 'return or correction', 'returns or corrections')} that Fisc could not place. Match or dismiss each.`;
  if (count > 0) tx.alert({ ...alert, severity: 'warning', message });
  else tx.clearAlert(alert);
  return count;
}
