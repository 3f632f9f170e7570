import { promisify } from 'node:util';
import { gunzip, gzip } from 'node:zlib';
import { Database, newId, type Session, sql } from '@fisc/database';
import { Vault } from '@fisc/vault';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';

const CHUNK_BYTES = 1 << 20;
const MOST_CHUNKS_ON_THEIR_WAY = 16;
const [compress, expand] = [promisify(gzip), promisify(gunzip)];

export type Content = Buffer | string | Iterable<Uint8Array | string> | AsyncIterable<Uint8Array | string>;

/** Keeps files in the database, compressed and encrypted, in chunks so that a large one is never whole in memory. */
@Injectable()
export class FileStore {
  constructor(
    private readonly database: Database,
    private readonly vault: Vault,
  ) {}

  async put(tx: Tx, content: Content): Promise<{ contentId: string; sizeBytes: number }> {
    const contentId = newId();
    let [sizeBytes, number] = [0, 0];
    const store = async (compressed: Promise<Buffer>) => {
      const bytes = this.vault.sealBytes(await compressed);
      tx.send(sql`INSERT INTO file_chunks (content_id, number, bytes) VALUES (${contentId}, ${number++}, ${bytes})`);
      if (number % MOST_CHUNKS_ON_THEIR_WAY === 0) await tx.unanswered.wait();
    };
    // Another thread compresses a chunk while the next is being made.
    let last: Promise<Buffer> | undefined;
    for await (const chunk of inChunks(content)) {
      if (last) await store(last);
      last = compress(chunk, { level: 1, chunkSize: CHUNK_BYTES });
      last.catch(() => undefined);
      sizeBytes += chunk.length;
    }
    if (last) await store(last);
    await tx.unanswered.wait();
    return { contentId, sizeBytes };
  }

  /** Pass the transaction to read what it has not yet committed. */
  async *stream(contentId: string, session: Session = this.database): AsyncGenerator<Buffer> {
    for (let number = 0; ; number += 1) {
      const [bytes] = await session.column<Buffer>(
        sql`SELECT bytes FROM file_chunks WHERE content_id = ${contentId} AND number = ${number}`,
      );
      if (!bytes) return;
      yield await expand(this.vault.openBytes(bytes), { chunkSize: CHUNK_BYTES });
    }
  }

  async read(contentId: string, session?: Session): Promise<Buffer> {
    const chunks: Buffer[] = [];
    for await (const chunk of this.stream(contentId, session)) chunks.push(chunk);
    return Buffer.concat(chunks);
  }

  async remove(session: Session, contentId: string): Promise<void> {
    await session.execute(sql`DELETE FROM file_chunks WHERE content_id = ${contentId}`);
  }
}

async function* inChunks(content: Content): AsyncGenerator<Buffer> {
  let [pieces, size]: [Uint8Array[], number] = [[], 0];
  for await (const given of typeof content === 'string' || Buffer.isBuffer(content) ? [content] : content) {
    const piece = typeof given === 'string' ? Buffer.from(given) : given;
    pieces.push(piece);
    size += piece.length;
    if (size < CHUNK_BYTES) continue;
    const whole = Buffer.concat(pieces);
    const full = size - (size % CHUNK_BYTES);
    for (let start = 0; start < full; start += CHUNK_BYTES) yield whole.subarray(start, start + CHUNK_BYTES);
    [pieces, size] = [[whole.subarray(full)], size - full];
  }
  if (size > 0) yield Buffer.concat(pieces);
}
