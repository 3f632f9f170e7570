import { randomBytes } from 'node:crypto';
import { Readable } from 'node:stream';
import { upload } from './sftp-upload';

const CONTENT = randomBytes(3_000_000);
const pieces = () =>
  Readable.from([CONTENT.subarray(0, 1), CONTENT.subarray(1, 2_000_000), CONTENT.subarray(2_000_000)]);

/** Answers each write a moment later, and refuses the one with that number. */
function server(refused = -1) {
  const seen = { file: Buffer.alloc(CONTENT.length), writes: 0, unanswered: 0, mostUnanswered: 0, isClosed: false };
  const sftp = {
    open: (_path, _flags, answer) => answer(undefined, Buffer.from('handle')),
    close: (_handle, answer) => answer(undefined, (seen.isClosed = true)),
    write(_handle, bytes, start, length, position, answer) {
      const isRefused = seen.writes++ === refused;
      if (!isRefused) bytes.copy(seen.file, position, start, start + length);
      seen.mostUnanswered = Math.max(seen.mostUnanswered, ++seen.unanswered);
      setImmediate(() => answer(isRefused ? new Error('The disk is full.') : undefined, --seen.unanswered));
    },
  };
  return { seen, sftp };
}

it('sends every byte to its place, with 32 packets on their way', async () => {
  const { seen, sftp } = server();
  await upload(sftp, 'a', pieces());
  expect([seen.file.equals(CONTENT), seen.mostUnanswered, seen.isClosed]).toEqual([true, 32, true]);
});

it.each([0, 40, 90])(
  'fails when packet %i is refused, though later ones give the file its full size',
  async (packet) => {
    await expect(upload(server(packet).sftp, 'a', pieces())).rejects.toThrow('The disk is full.');
  },
);
