import { achCorrected, type DataOf } from '@fisc/contracts';
import { insertRows, sql } from '@fisc/database';
import { OnEvent } from '@fisc/messaging';
import { type CorrectedData, describeChangeCode, parseCorrectedData } from '@fisc/nacha';
import { conflict, notFound } from '@fisc/problems';
import { Vault } from '@fisc/vault';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { FileDelivery } from '../ach-files/file-delivery';
import { type Account, sealNumber } from '../payees/account';
import { auditedAccount } from '../payees/payee-entry';
import { lockPayments } from '../payments-lock';
import { listSharedAccounts } from '../reviews/shared-accounts';

/** `obsolete`: the account had been replaced or removed. `open`: it could not be read whole, and waits for staff. */
export const CORRECTION_STATUSES = ['applied', 'obsolete', 'open', 'resolved'] as const;

const correctionAlert = (id: string) => ({ code: 'correction_unreadable', subjectType: 'correction', subjectId: id });

/** Notifications of change. */
@Injectable()
export class CorrectionsService {
  constructor(
    private readonly delivery: FileDelivery,
    private readonly vault: Vault,
  ) {}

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
    const status = isRemoved ? 'obsolete' : complete ? 'applied' : 'open';
    const row = { id, entryId, payeeId: account.payeeId, code, sealedData: this.vault.seal(data), status, receivedOn };
    if ((await tx.execute(sql`${insertRows('corrections', [row])} ON CONFLICT (id) DO NOTHING`)) === 0) return;
    await this.delivery.noteAnswer(tx, fileId);

    const reason = `${code} ${describeChangeCode(code)}`;
    if (status === 'applied') await this.apply(tx, account, values, reason);
    if (status === 'open') {
      const message = `A notification of change for ${payeeName} (${reason}) cannot be read whole, and was not applied. Ask the payee, and change the account.`;
      tx.alert({ ...correctionAlert(id), severity: 'warning', message });
    }
  }

  async resolve(tx: Tx, id: string, reason: string): Promise<void> {
    const [status] = await tx.column<string>(sql`SELECT status FROM corrections WHERE id = ${id} FOR NO KEY UPDATE`);
    if (!status) throw notFound('correction', id);
    if (status !== 'open')
      throw conflict('wrong_state', `This correction is ${status}. "resolve" needs one that is open.`);
    await tx.execute(
      sql`UPDATE corrections SET status = 'resolved', resolved_by = ${tx.actor.name}, resolution = ${reason} WHERE id = ${id}`,
    );
    tx.audit({ action: 'resolve', subjectType: 'correction', subjectId: id, reason });
    tx.clearAlert(correctionAlert(id));
  }

  async reveal(tx: Tx, id: string): Promise<{ correctedData: string }> {
    const [sealed] = await tx.column<string>(sql`SELECT sealed_data FROM corrections WHERE id = ${id}`);
    if (!sealed) throw notFound('correction', id);
    tx.audit({ action: 'view_account_number', subjectType: 'correction', subjectId: id });
    return { correctedData: this.vault.open(sealed) };
  }

  /** In place: the account keeps its approval, and needs no new prenote. */
  private async apply(tx: Tx, account: Account, values: CorrectedData['values'], reason: string): Promise<void> {
    const next: Account = {
      ...account,
      ...(values.accountNumber && sealNumber(this.vault, values.accountNumber)),
      routingNumber: values.routingNumber ?? account.routingNumber,
      type: values.accountType ?? account.type,
      entryName: values.name ?? account.entryName,
      entryIdentification: values.identificationNumber ?? account.entryIdentification,
    };
    await tx.execute(sql`
      UPDATE payee_accounts SET routing_number = ${next.routingNumber}, sealed_number = ${next.sealedNumber}, masked_number = ${next.maskedNumber},
        fingerprint = ${next.fingerprint}, type = ${next.type}, entry_name = ${next.entryName}, entry_identification = ${next.entryIdentification}
      WHERE id = ${account.id}`);
    tx.audit({
      action: 'correct_account',
      subjectType: 'payee',
      subjectId: account.payeeId,
      before: auditedAccount(account),
      after: auditedAccount(next),
      reason,
    });
    if (values.accountNumber ?? values.routingNumber) await listSharedAccounts(tx, [account.id]);
  }
}
