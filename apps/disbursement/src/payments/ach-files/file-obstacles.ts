import { sql } from '@fisc/database';
import type { OutboundFile } from '@fisc/file-exchange';
import type { Scene } from '@fisc/write-path';
import { payDatesOf } from '../../pay-dates';
import { IS_UNPAYABLE } from '../../payees';
import { AchFile } from './ach-file.entity';

export interface FileObstacle {
  code: 'file_stale' | 'reversal_cancelled' | 'payee_on_hold' | 'account_changed';
  message: string;
}

/** Why a file must not be sent as it is. */
export async function obstacleTo(scene: Scene, { id, name }: OutboundFile): Promise<FileObstacle | undefined> {
  const { effectiveDate, reversalCount } = await scene.get(AchFile, id);
  if (payDatesOf(scene).isStale(effectiveDate, scene.today)) {
    return {
      code: 'file_stale',
      message: `${name} is effective on ${effectiveDate}, which it can no longer meet. Have it rebuilt.`,
    };
  }
  const isCancelled =
    reversalCount > 0 &&
    (await scene.first(sql`
      SELECT FROM reversals r JOIN ach_entries e ON e.id = r.entry_id WHERE r.status = 'cancelled' AND e.file_id = ${id} LIMIT 1`));
  if (isCancelled)
    return {
      code: 'reversal_cancelled',
      message: `${name} reverses a payment that has since been returned. Have it rebuilt.`,
    };
  return payeeObstacle(scene, id, name);
}

/** INTERSECT stays linear whatever the planner believes of a file that was just written. */
async function payeeObstacle(scene: Scene, id: string, name: string): Promise<FileObstacle | undefined> {
  const accounts = sql`payee_accounts a JOIN payees p ON p.id = a.payee_id`;
  const payee = await scene.first<{ name: string; isHeld: boolean }>(sql`
      SELECT p.name, p.held_by IS NOT NULL is_held FROM ${accounts} WHERE a.id = (
        SELECT a.id FROM ${accounts} WHERE ${IS_UNPAYABLE}
        INTERSECT SELECT account_id FROM ach_entries WHERE file_id = ${id} AND kind = 'payment' LIMIT 1)`);
  if (!payee) return undefined;
  const news = payee.isHeld ? 'who has since been put on hold' : 'whose account has since changed or failed';
  return {
    code: payee.isHeld ? 'payee_on_hold' : 'account_changed',
    message: `${name} pays ${payee.name}, ${news}. Have it rebuilt, which leaves that payment out.`,
  };
}
