import { posix } from 'node:path';
import { Readable } from 'node:stream';
import { finished } from 'node:stream/promises';
import { Database, newId, sql } from '@fisc/database';
import { Poll } from '@fisc/jobs';
import { messageOf } from '@fisc/problems';
import { Settings } from '@fisc/settings';
import { Metrics } from '@fisc/telemetry';
import { Writer } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { deliveries, DELIVERY_POLL } from './deliveries.life-cycle';
import { isPausedFor } from './delivery-pause';
import { FileStore } from './file-store';
import { OutboundFile } from './outbound-file.entity';
import { OutboundFiles } from './outbound-files';
import { encryptForBank } from './pgp';
import type { Remote } from './remote';
import { Remotes } from './remotes';

const IS_WAITING = sql`status IN ('ready', 'sending')`;
const NAME_TAKEN = 'a file of its name was already there';

/**
 * Gets each stored file to its receiver at most once: upload under a temporary name, check the size, record the
 * intent, rename. Each try has its own temporary name and only the recorded one is ever renamed, so neither a crash
 * nor a second replica can produce a second copy.
 */
@Injectable()
export class Delivery {
  constructor(
    private readonly database: Database,
    private readonly writer: Writer,
    private readonly files: OutboundFiles,
    private readonly store: FileStore,
    private readonly remotes: Remotes,
    private readonly settings: Settings,
    metrics: Metrics,
  ) {
    const undelivered = sql`SELECT count(*) FROM outbound_files WHERE status NOT IN ('delivered', 'withdrawn')`;
    metrics.gauge(
      database.schema,
      'fisc_undelivered_files',
      'Files that are not known to have arrived.',
      async () => (await database.one<{ count: number }>(undelivered)).count,
    );
  }

  /** Files leave in order: a void must not overtake its issue. */
  @Poll(DELIVERY_POLL, ({ exchange }) => exchange.pollSeconds)
  async deliverAll(): Promise<void> {
    const waiting = await this.database.column<string>(
      sql`SELECT id FROM outbound_files WHERE ${IS_WAITING} ORDER BY id`.prepared(),
    );
    for (const id of waiting) {
      if (await isPausedFor(this.database, id)) return;
      try {
        await this.deliver(await this.database.get(OutboundFile, id));
      } catch (error) {
        await this.database.execute(
          sql`UPDATE outbound_files SET last_error = ${messageOf(error)} WHERE id = ${id} AND ${IS_WAITING}`,
        );
        throw error;
      }
      const isWithAnotherReplica = await this.database.first(
        sql`SELECT FROM outbound_files WHERE id = ${id} AND ${IS_WAITING}`,
      );
      if (isWithAnotherReplica) return;
    }
  }

  private async deliver(file: OutboundFile): Promise<void> {
    const { remote, folder } = this.remotes.destinations[file.destination];
    if (!remote) throw new Error(`FISC_${file.destination.toUpperCase()}_URL is not set.`);
    if (file.status === 'sending') return this.recover(remote, folder, file);
    if (file.status !== 'ready' || !(await this.passGate(file.id))) return;

    await this.encryptOnce(file);
    const finalPath = finalPathOf(folder, file);
    if (await exists(remote, finalPath)) return this.lose(file, NAME_TAKEN);
    const temporaryName = `.${file.name}.${newId().slice(-12)}.part`;
    const temporaryPath = posix.join(folder, temporaryName);
    await this.upload(remote, temporaryPath, file.encryptedContentId ?? file.contentId);
    if (!(await this.passGate(file.id, temporaryName))) return remote.remove(temporaryPath);
    await remote.rename(temporaryPath, finalPath);
    await this.finish(remote, folder, file);
  }

  private async finish(remote: Remote, folder: string, file: OutboundFile): Promise<void> {
    await this.writer.run((tx) => this.files.recordDelivered(tx, file.id));
    // Tidying is a courtesy: some receivers let nobody list or delete.
    await removeUploadsOf(remote, folder, file).catch(() => undefined);
  }

  private lose(file: OutboundFile, cause: string): Promise<void> {
    return this.writer.run((tx) => this.files.recordUnknown(tx, file.id, cause));
  }

  /** Holds a file that may no longer leave. Otherwise, given the upload's name, records the intent to rename it. */
  private passGate(id: string, temporaryName?: string): Promise<boolean> {
    return this.writer.run(async (tx) => {
      const file = await tx.lock(OutboundFile, id);
      if (file.status !== 'ready') return false;
      const mayLeave = await this.files.mayLeave(tx, file);
      if (!mayLeave) await this.files.hold(tx, id);
      else if (temporaryName) await deliveries.move(tx, file, 'intend', { set: { temporaryName } });
      return mayLeave;
    });
  }

  /** The intent was recorded, and what came of it was not. */
  private async recover(remote: Remote, folder: string, file: OutboundFile): Promise<void> {
    const [temporaryPath, finalPath] = [posix.join(folder, file.temporaryName ?? ''), finalPathOf(folder, file)];
    // The temporary name is looked at first: a rename between the two looks is then still seen.
    const isUnrenamed = await exists(remote, temporaryPath);
    if (await exists(remote, finalPath)) {
      const isAnother = isUnrenamed && (await exists(remote, temporaryPath));
      return isAnother ? this.lose(file, NAME_TAKEN) : this.finish(remote, folder, file);
    }
    if (!isUnrenamed) return this.lose(file, 'after an interrupted delivery it is under neither of its names');
    if (!(await this.writer.run(async (tx) => this.files.mayLeave(tx, await tx.lock(OutboundFile, file.id))))) {
      // Removing the upload is the proof that it never got its final name.
      await remote.remove(temporaryPath);
      return void (await this.writer.run(async (tx) =>
        deliveries.move(tx, await tx.lock(OutboundFile, file.id), 'retract'),
      ));
    }
    await remote.rename(temporaryPath, finalPath);
    await this.finish(remote, folder, file);
  }

  private async upload(remote: Remote, path: string, contentId: string): Promise<void> {
    let sent = 0;
    async function* counted(chunks: AsyncIterable<Buffer>) {
      for await (const chunk of chunks) {
        sent += chunk.length;
        yield chunk;
      }
    }
    const content = Readable.from(counted(this.store.stream(contentId)), { objectMode: false });
    try {
      await Promise.all([remote.write(path, content), finished(content)]);
      const arrived = await remote.sizeOf(path);
      if (arrived !== sent)
        throw new Error(`The server holds ${arrived ?? 'none'} of the ${sent} bytes that were sent.`);
    } catch (error) {
      content.destroy();
      await remote.remove(path).catch(() => undefined);
      throw error;
    }
  }

  /** Encryption is random, so its result is stored too. */
  private async encryptOnce(file: OutboundFile): Promise<void> {
    if (file.destination !== 'bank' || !this.settings.bank.pgpPublicKey || file.encryptedContentId) return;
    file.encryptedContentId = await this.writer.run(async (tx) => {
      const locked = await tx.lock(OutboundFile, file.id);
      if (locked.encryptedContentId) return locked.encryptedContentId;
      const { contentId } = await this.store.put(
        tx,
        await encryptForBank(this.settings.bank, this.store.stream(file.contentId)),
      );
      return (await tx.update(locked, { encryptedContentId: contentId }, 'encrypt')).encryptedContentId;
    });
  }
}

const finalPathOf = (folder: string, file: OutboundFile) =>
  posix.join(folder, file.encryptedContentId ? `${file.name}.pgp` : file.name);

const exists = async (remote: Remote, path: string) => (await remote.sizeOf(path)) !== undefined;

/** What interrupted tries left behind. Before the file is delivered, one of them could be another replica's. */
async function removeUploadsOf(remote: Remote, folder: string, file: OutboundFile): Promise<void> {
  for (const { name } of await remote.list(folder)) {
    if (/^\.(.+)\.[\da-f]{12}\.part$/.exec(name)?.[1] === file.name) await remote.remove(posix.join(folder, name));
  }
}
