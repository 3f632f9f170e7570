import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { Database, sql } from '@fisc/database';
import { Poll } from '@fisc/jobs';
import { Writer } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { AchFiles } from './ach/ach-files';
import { BankOptions } from './bank-options';
import { PaidWarrants } from './warrants/paid-warrants';

/** Reads each file in `to-bank` once, and leaves it there. */
@Injectable()
export class BankInbox {
  constructor(
    private readonly options: BankOptions,
    private readonly database: Database,
    private readonly writer: Writer,
    private readonly achFiles: AchFiles,
    private readonly warrants: PaidWarrants,
  ) {}

  @Poll('bank-reads-files', 1)
  async readNewFiles(): Promise<void> {
    if (!this.options.isAuto) return;
    const entries = await readdir(this.options.inbox, { withFileTypes: true });
    const names = entries.filter((entry) => entry.isFile() && !entry.name.startsWith('.')).map(({ name }) => name);
    if (names.length === 0) return;
    const unread = await this.database.column<string>(
      sql`SELECT unnest(${names}::text[]) EXCEPT SELECT name FROM received_files ORDER BY 1`.prepared(),
    );
    for (const name of unread) {
      await this.writer.run(async (tx) => {
        await tx.execute(sql`INSERT INTO received_files (name) VALUES (${name})`);
        tx.audit({ action: 'read', subjectType: 'bank_file', subjectId: name });
        if (/\.ach$/i.test(name)) await this.achFiles.receive(tx, name);
        else if (/decisions.*\.csv$/i.test(name)) await this.warrants.follow(tx, join(this.options.inbox, name));
      });
    }
  }
}
