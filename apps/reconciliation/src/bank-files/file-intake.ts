import { FileStore } from '@fisc/file-exchange';
import { Settings } from '@fisc/settings';
import { Vault } from '@fisc/vault';
import { Answer, type Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { Accounts } from '../statements/accounts';
import { BankFile, type FileKind, fileStates } from './bank-file.entity';
import { storable } from './outcome';

/** The one alert that a file can have open for each cause. */
export const fileAlert = (code: 'bank_file_awaits_approval' | 'bank_file_set_aside', { id }: BankFile) => ({
  code,
  subjectType: 'bank_file',
  subjectId: id,
});

interface Arrival {
  name: string;
  bytes: Buffer;
  kind?: FileKind | null;
}

/** Stores what comes from the bank, once for each content, and reads none of it. */
@Injectable()
export class FileIntake {
  constructor(
    private readonly store: FileStore,
    private readonly accounts: Accounts,
    private readonly vault: Vault,
    private readonly settings: Settings,
  ) {}

  /** The bank's own copy needs no approval, even if somebody uploaded the same file first. */
  async collect(tx: Tx, arrival: Arrival): Promise<void> {
    const { body: file } = await this.keep(tx, arrival, 'sftp');
    if (file.source === 'sftp' || !fileStates.allows(file.status, 'collect')) return;
    await tx.update(file, { status: fileStates.next(file.status, 'collect'), source: 'sftp', cause: null }, 'collect');
    tx.clearAlert(fileAlert('bank_file_awaits_approval', file));
  }

  async upload(tx: Tx, arrival: Arrival): Promise<Answer<BankFile>> {
    const answer = await this.keep(tx, arrival, 'upload');
    const file = answer.body;
    const isBack = fileStates.allows(file.status, 'upload');
    if (isBack) await tx.update(file, { ...this.uploadBy(tx), approvedBy: null, cause: null }, 'upload');
    if (file.status === 'awaiting_approval' && (isBack || answer.status === 201)) {
      const message = `${tx.actor.name} uploaded ${file.name}. A second person must check with the bank that it is theirs, and approve it.`;
      tx.alert({ ...fileAlert('bank_file_awaits_approval', file), severity: 'warning', message });
    }
    return answer;
  }

  private uploadBy(tx: Tx): Pick<BankFile, 'status' | 'source' | 'uploadedBy'> {
    const status = this.settings.reconciliation.uploadsNeedApproval ? 'awaiting_approval' : 'stored';
    return { status, source: 'upload', uploadedBy: tx.actor.name };
  }

  private async keep(tx: Tx, { name, bytes, kind = null }: Arrival, source: BankFile['source']) {
    const contentHash = this.vault.sign('bank file', bytes);
    const known = await tx.manager.findOneBy(BankFile, { contentHash });
    if (known) return new Answer(200, await tx.lock(BankFile, known.id));
    const values: Omit<BankFile, 'id'> = {
      ...(await this.store.put(tx, bytes)),
      ...(source === 'upload' ? this.uploadBy(tx) : { source, status: 'stored', uploadedBy: null }),
      name: this.accounts.hideOwn(storable(name)),
      kind,
      contentHash,
      receivedAt: tx.now,
      receivedOn: tx.today,
      approvedBy: null,
      appliedAt: null,
      cause: null,
      summary: null,
      warnings: [],
    };
    return new Answer(201, await tx.insert(BankFile, values, 'receive'));
  }
}
