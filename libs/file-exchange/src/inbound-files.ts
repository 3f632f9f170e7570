import { posix } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Database, sql } from '@fisc/database';
import { Settings } from '@fisc/settings';
import { type Tx, Writer } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import type { Remote, RemoteFile } from './remote';
import { Remotes, type Source } from './remotes';

/** Names under which senders upload before they rename. */
const UNFINISHED = /^\.|\.(part|filepart|tmp|temp)$/i;

const listingOf = ({ name, size, modifiedAt }: RemoteFile) => `${name}/${size}/${modifiedAt}`;

type Store = (tx: Tx, file: { name: string; bytes: Buffer }) => Promise<unknown>;

/** Takes an outsider's new files, oldest first, and leaves them on its server. */
@Injectable()
export class InboundFiles {
  constructor(
    private readonly database: Database,
    private readonly writer: Writer,
    private readonly remotes: Remotes,
    private readonly settings: Settings,
  ) {}

  /**
   * Call it from a `@Poll`. `store` only stores the file, in the transaction that marks it as taken, and must know
   * content that it has had before under another name. A file that fails does not keep the others waiting.
   */
  async collect(source: Source, store: Store): Promise<void> {
    const { remote, folder } = this.remotes.sources[source];
    if (!remote) return;
    const failures: unknown[] = [];
    for (const file of await this.finishedFiles(source, remote, folder)) {
      await this.take(source, remote, folder, file, store).catch((error: unknown) => failures.push(error));
    }
    if (failures.length > 0) throw failures[0];
  }

  /** New files that did not change during the quiet time. */
  private async finishedFiles(source: Source, remote: Remote, folder: string): Promise<RemoteFile[]> {
    const offered = (await remote.list(folder)).filter(({ name, size }) => size > 0 && !UNFINISHED.test(name));
    if (offered.length === 0) return [];
    const untaken = new Set(
      await this.database.column<string>(sql`
        SELECT offered FROM unnest(${offered.map(listingOf)}::text[]) offered
        WHERE NOT EXISTS (SELECT FROM collected_files WHERE source = ${source} AND listing = offered)`),
    );
    if (untaken.size === 0) return [];
    await sleep(this.settings.exchange.quietMs);
    const unchanged = (await remote.list(folder)).filter((file) => untaken.has(listingOf(file)));
    return unchanged.sort(
      (a, b) => a.modifiedAt - b.modifiedAt || a.name.localeCompare(b.name, 'en', { numeric: true }),
    );
  }

  private async take(source: Source, remote: Remote, folder: string, file: RemoteFile, store: Store): Promise<void> {
    const { uploadBytes } = this.settings.limits;
    if (file.size > uploadBytes)
      throw new Error(
        `${file.name} has ${file.size} bytes, and the limit is ${uploadBytes}. Raise FISC_MAX_UPLOAD_BYTES to take it.`,
      );
    const bytes = await remote.read(posix.join(folder, file.name));
    const hasGrown = bytes.length !== file.size;
    if (hasGrown) return;
    await this.writer.run(async (tx) => {
      const isNew = await tx.execute(
        sql`INSERT INTO collected_files (source, listing) VALUES (${source}, ${listingOf(file)}) ON CONFLICT DO NOTHING`,
      );
      if (!isNew) return;
      tx.audit({
        action: 'collect',
        subjectType: 'remote_file',
        subjectId: file.name,
        after: { source, size: file.size },
      });
      await store(tx, { name: file.name, bytes });
    });
  }
}
