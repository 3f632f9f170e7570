import { FileStore } from '@fisc/file-exchange';
import { Vault } from '@fisc/vault';
import { Answer, type Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { Accounts, BankFile, bankFiles, type FileKind, storable, uploaded } from '../../bank';

const COLLECTED = { source: 'sftp', uploadedBy: null, uploadedAt: null, approvedBy: null, cause: null } as const;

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
  ) {}

  async collect(tx: Tx, arrival: Arrival): Promise<void> {
    const { status, body: file } = await this.keep(tx, arrival, 'collect');
    if (status === 200 && file.source === 'upload') await bankFiles.move(tx, file, 'collect');
  }

  async upload(tx: Tx, arrival: Arrival): Promise<Answer<BankFile>> {
    const way = tx.settings.reconciliation.uploadsNeedApproval ? 'upload' : 'uploadAlone';
    const answer = await this.keep(tx, arrival, way);
    if (answer.status === 200) await bankFiles.move(tx, answer.body, way);
    return answer;
  }

  /** Answers 200, with the file locked, where the same content has come before. */
  private async keep(tx: Tx, { name, bytes, kind = null }: Arrival, way: 'collect' | 'upload' | 'uploadAlone') {
    const contentHash = this.vault.sign('bank file', bytes);
    const known = await tx.manager.findOneBy(BankFile, { contentHash });
    if (known) return new Answer(200, await tx.lock(BankFile, known.id));
    const values: Omit<BankFile, 'id' | 'status'> = {
      ...(await this.store.put(tx, bytes)),
      ...(way === 'collect' ? COLLECTED : uploaded(tx)),
      name: this.accounts.hideOwn(storable(name)),
      kind,
      contentHash,
      receivedAt: tx.now,
      receivedOn: tx.today,
      appliedAt: null,
      summary: null,
      warnings: [],
    };
    return new Answer(201, await bankFiles.start(tx, way, values));
  }
}
