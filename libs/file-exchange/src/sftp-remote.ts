import { posix } from 'node:path';
import type { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Endpoint } from '@fisc/settings';
import type { SFTPWrapper } from 'ssh2';
import type SftpClient from 'ssh2-sftp-client';
import { type Remote, type RemoteFile, unlessMissing } from './remote';
import { signIn } from './sftp-sign-in';
import { upload } from './sftp-upload';

const CLOSE_TIMEOUT_MS = 2000;
const OPERATION_TIMEOUT_MS = 600_000;

/** An SFTP server with a pinned host key. The connection is kept, and made again after any failure. */
export class SftpRemote implements Remote {
  private connection: Promise<SftpClient> | undefined;
  /** Fails each operation in hand when the connection ends, since a transfer would otherwise wait for ever. */
  private readonly inHand = new Set<(error: Error) => void>();

  constructor(
    private readonly address: URL,
    private readonly endpoint: Endpoint,
  ) {}

  async list(folder: string): Promise<RemoteFile[]> {
    const entries = await this.use((client) => client.list(this.pathOf(folder)));
    return entries
      .filter(({ type }) => type === '-')
      .map(({ name, size, modifyTime }) => ({ name, size, modifiedAt: modifyTime }));
  }

  async sizeOf(path: string): Promise<number | undefined> {
    return (await this.use((client) => client.stat(this.pathOf(path)).catch(unlessMissing)))?.size;
  }

  read(path: string): Promise<Buffer> {
    return this.use((client) => client.get(this.pathOf(path)) as Promise<Buffer>);
  }

  async write(path: string, content: Readable): Promise<void> {
    await this.use((client) => upload((client as unknown as { sftp: SFTPWrapper }).sftp, this.pathOf(path), content));
  }

  async rename(from: string, to: string): Promise<void> {
    await this.use((client) => client.rename(this.pathOf(from), this.pathOf(to)));
  }

  async remove(path: string): Promise<void> {
    await this.use((client) => client.delete(this.pathOf(path)));
  }

  async close(): Promise<void> {
    const { connection } = this;
    this.connection = undefined;
    const ended = connection?.then((client) => client.end()).catch(() => undefined);
    await Promise.race([ended, sleep(CLOSE_TIMEOUT_MS, undefined, { ref: false })]);
  }

  /** An address without a path means the folder in which the user lands. */
  private pathOf(path: string): string {
    return posix.join(decodeURIComponent(this.address.pathname).replace(/^\/$/, ''), path);
  }

  private async use<T>(operation: (client: SftpClient) => Promise<T>): Promise<T> {
    let fail: (error: Error) => void = () => undefined;
    const timer = setTimeout(() => fail(new Error('The SFTP server stopped answering.')), OPERATION_TIMEOUT_MS);
    try {
      const client = await (this.connection ??= this.connect());
      return await new Promise<T>((resolve, reject) => {
        this.inHand.add((fail = reject));
        operation(client).then(resolve, reject);
      });
    } catch (error) {
      await this.close();
      throw error;
    } finally {
      clearTimeout(timer);
      this.inHand.delete(fail);
    }
  }

  private connect(): Promise<SftpClient> {
    const connection = signIn(this.address, this.endpoint, () => {
      if (this.connection !== connection) return;
      this.connection = undefined;
      for (const fail of this.inHand) fail(new Error('The SFTP connection was cut.'));
    });
    return connection;
  }
}
