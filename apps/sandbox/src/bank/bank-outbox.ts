import { rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Database, newId, sql } from '@fisc/database';
import { Poll } from '@fisc/jobs';
import { Vault } from '@fisc/vault';
import { type Tx, Writer } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { BankOptions } from './bank-options';

const OFFER_POLL = 'bank-offers-files';

/** The bank's files for the state. Each commits with what it reports, and is then put in `from-bank`. */
@Injectable()
export class BankOutbox {
  constructor(
    private readonly options: BankOptions,
    private readonly database: Database,
    private readonly writer: Writer,
    private readonly vault: Vault,
  ) {}

  async offer(tx: Tx, name: string, content: Buffer | string): Promise<void> {
    const sealed = this.vault.sealBytes(Buffer.from(content));
    await tx.execute(sql`INSERT INTO offered_files (id, name, content) VALUES (${newId()}, ${name}, ${sealed})`);
    tx.wake(OFFER_POLL);
  }

  @Poll(OFFER_POLL, 60)
  async putOut(): Promise<void> {
    const waiting = await this.database.rows<{ id: string; name: string; content: Buffer }>(
      sql`SELECT id, name, content FROM offered_files ORDER BY id`.prepared(),
    );
    for (const { id, name, content } of waiting) {
      const temporary = join(this.options.outbox, `.${name}.part`);
      await writeFile(temporary, this.vault.openBytes(content), { flush: true });
      await rename(temporary, join(this.options.outbox, name));
      await this.writer.run(async (tx) => {
        await tx.execute(sql`DELETE FROM offered_files WHERE id = ${id}`);
        tx.audit({ action: 'offer', subjectType: 'bank_file', subjectId: name });
      });
    }
  }
}
