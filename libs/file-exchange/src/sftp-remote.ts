import { createHash } from 'node:crypto';
import { posix } from 'node:path';
import type { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '@fisc/problems';
import type { Endpoint } from '@fisc/settings';
import type { Client } from 'ssh2';
import SftpClient from 'ssh2-sftp-client';
import { type Remote, type RemoteFile, unlessMissing } from './remote';

const CONNECT_TIMEOUT_MS = 20_000;
const CLOSE_TIMEOUT_MS = 2000;
const KEEPALIVE_MS = 10_000;
const OPERATION_TIMEOUT_MS = 600_000;

const fingerprintOf = (key: Buffer) => `SHA256:${createHash('sha256').update(key).digest('base64').replace(/=+$/, '')}`;

/** The fingerprints in a setting that holds fingerprints, public key lines, or both. */
function pinnedFingerprints(setting = ''): string[] {
  const words = setting.split(/[\s,]+/);
  return words.map((word) =>
    word.startsWith('AAAA') ? fingerprintOf(Buffer.from(word, 'base64')) : word.replace(/=+$/, ''),
  );
}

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
    await this.use((client) => client.put(content, this.pathOf(path)));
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
    const { hostKey, password, privateKey } = this.endpoint;
    const { hostname, host, port, username } = this.address;
    const onEnd = () => {
      if (this.connection !== connection) return;
      this.connection = undefined;
      for (const fail of this.inHand) fail(new Error('The SFTP connection was cut.'));
    };
    const client = new SftpClient('fisc', { error: onEnd, end: onEnd, close: onEnd });
    let stranger: string | undefined;
    const connection = client
      .connect({
        host: hostname.replace(/^\[|\]$/g, ''),
        port: Number(port || 22),
        username: decodeURIComponent(username),
        password,
        ...(privateKey && { privateKey: `${privateKey}\n`, passphrase: password }),
        readyTimeout: CONNECT_TIMEOUT_MS,
        keepaliveInterval: KEEPALIVE_MS,
        // It must answer at once: ssh2 takes the promise of an async function for a yes.
        hostVerifier: (key: Buffer) => {
          if (!pinnedFingerprints(hostKey).includes(fingerprintOf(key))) stranger = fingerprintOf(key);
          return stranger === undefined;
        },
      })
      .then(
        () => {
          (client as unknown as { client: Client }).client.setNoDelay(true);
          return client;
        },
        (error: unknown) => {
          const cause = stranger
            ? `its host key ${stranger} is not the pinned one. Check it with the server's owner.`
            : messageOf(error);
          throw new Error(`The SFTP server ${host} cannot be used: ${cause}`);
        },
      );
    return connection;
  }
}
