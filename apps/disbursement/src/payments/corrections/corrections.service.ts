import { achCorrected, type DataOf } from '@fisc/contracts';
import { Database, selectPage, sql } from '@fisc/database';
import { OnEvent } from '@fisc/messaging';
import { describeChangeCode, parseCorrectedData } from '@fisc/nacha';
import { notFound } from '@fisc/problems';
import { Vault } from '@fisc/vault';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import type { z } from 'zod';
import { type Account, AccountsService } from '../../payees';
import { lockPayments } from '../../payments-lock';
import { FileDelivery } from '../ach-files/file-delivery';
import { type Correction, correctionAlert, corrections, CORRECTIONS } from './corrections.life-cycle';
import type { CorrectionQuery, correctionSchema } from './corrections.schemas';

type Row = Omit<z.output<typeof correctionSchema>, 'description'>;

const SELECT_CORRECTIONS = sql`
  SELECT c.*, p.name payee_name, e.trace_number FROM corrections c JOIN payees p ON p.id = c.payee_id JOIN ach_entries e ON e.id = c.entry_id`;

const present = (row: Row) => ({ ...row, description: describeChangeCode(row.code) });

/** Notifications of change. */
@Injectable()
export class CorrectionsService {
  constructor(
    private readonly database: Database,
    private readonly delivery: FileDelivery,
    private readonly accounts: AccountsService,
    private readonly vault: Vault,
  ) {}

  async list(query: CorrectionQuery) {
    const { status, payeeId } = query;
    const where = [status && sql`c.status = ${status}`, payeeId && sql`c.payee_id = ${payeeId}`];
    const page = await selectPage<Row>(this.database, query, { select: SELECT_CORRECTIONS, where, id: 'c.id' });
    return { ...page, data: page.data.map(present) };
  }

  @OnEvent(achCorrected)
  async take(
    tx: Tx,
    { correctionId: id, entryId, code, sealedCorrectedData, receivedOn }: DataOf<typeof achCorrected>,
  ): Promise<void> {
    await lockPayments(tx);
    // A change of an employee's split stores an account that stays as a new row.
    const { fileId, isRemoved, payeeName, ...account } = await tx.one<
      Account & { fileId: string; isRemoved: boolean; payeeName: string }
    >(sql`
      SELECT a.*, a.removed_on IS NOT NULL is_removed, e.file_id, p.name payee_name
      FROM ach_entries e JOIN payee_accounts paid ON paid.id = e.account_id JOIN payees p ON p.id = paid.payee_id
      JOIN payee_accounts a ON a.id = paid.id OR a.payee_id = p.id AND a.removed_on IS NULL
        AND (a.routing_number, a.fingerprint, a.type) = (paid.routing_number, paid.fingerprint, paid.type)
      WHERE e.id = ${entryId} ORDER BY is_removed, a.id = paid.id DESC LIMIT 1`);
    const data = this.vault.open(sealedCorrectedData);
    const { values, complete } = parseCorrectedData(code, data);
    const status: Correction['status'] = isRemoved ? 'obsolete' : complete ? 'applied' : 'open';
    const row = { id, entryId, payeeId: account.payeeId, code, sealedData: this.vault.seal(data), status, receivedOn };
    if ((await corrections.startAll(tx, 'receive', [row], { onConflict: sql`(id)` })).length === 0) return;
    await this.delivery.noteAnswer(tx, fileId);

    const reason = `${code} ${describeChangeCode(code)}`;
    if (status === 'applied') await this.accounts.correct(tx, account, values, reason);
    if (status === 'open') {
      const message = `A notification of change for ${payeeName} (${reason}) cannot be read whole, and was not applied. Ask the payee, and change the account.`;
      tx.alert({ ...correctionAlert(id), severity: 'warning', message });
    }
  }

  async resolve(tx: Tx, id: string, reason: string) {
    const [correction] = await CORRECTIONS.lock(tx, sql`id = ${id}`);
    if (!correction) throw notFound('correction', id);
    await corrections.move(tx, correction, 'resolve', { set: { resolution: reason }, reason });
    return present(await tx.one<Row>(sql`${SELECT_CORRECTIONS} WHERE c.id = ${id}`));
  }

  async reveal(tx: Tx, id: string): Promise<{ correctedData: string }> {
    const [sealed] = await tx.column<string>(sql`SELECT sealed_data FROM corrections WHERE id = ${id}`);
    if (!sealed) throw notFound('correction', id);
    tx.audit({ action: 'view_account_number', subjectType: 'correction', subjectId: id });
    return { correctedData: this.vault.open(sealed) };
  }
}
