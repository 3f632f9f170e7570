import { promisify } from 'node:util';
import type { SFTPWrapper } from 'ssh2';

/** Every server takes a packet of 34,000 bytes, and ssh2 keeps 2 KiB of one for its header. */
const PACKET_BYTES = 31 * 1024;
const MOST_UNANSWERED = 32;

/**
 * Sends packets in order without waiting for each answer, as OpenSSH's client does. ssh2's own stream waits a round trip
 * for each, or else can lose the failure of one, which would leave a file of the right size with a hole in it.
 */
export async function upload(sftp: SFTPWrapper, path: string, content: AsyncIterable<Buffer | string>): Promise<void> {
  const handle = (await promisify(sftp.open.bind(sftp))(path, 'w')) as Buffer;
  const write = promisify(sftp.write.bind(sftp));
  const unanswered: Promise<void>[] = [];
  let position = 0;
  for await (const given of content) {
    const chunk = typeof given === 'string' ? Buffer.from(given) : given;
    for (let at = 0; at < chunk.length; at += PACKET_BYTES) {
      if (unanswered.length === MOST_UNANSWERED) await unanswered.shift();
      const answer = write(handle, chunk, at, Math.min(PACKET_BYTES, chunk.length - at), position + at);
      answer.catch(() => undefined);
      unanswered.push(answer);
    }
    position += chunk.length;
  }
  await Promise.all(unanswered);
  await promisify(sftp.close.bind(sftp))(handle);
}
