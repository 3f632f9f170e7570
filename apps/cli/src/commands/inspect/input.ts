import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { decodeSample } from '@fisc/text';
import { CommandFailure, EXIT } from '../../exit';

const PIECE_BYTES = 64 * 1024;
const STANDARD_INPUT = 0;

const OPEN_FAILURES: Record<string, string> = {
  ENOENT: 'there is no such file',
  EACCES: 'you may not read it',
  EISDIR: 'it is a folder',
};

export class TooLargeError extends Error {
  constructor(readonly maxBytes: number) {
    super(`The input has more than ${maxBytes} bytes`);
  }
}

/** A file or a pipe, read once from start to end. */
export class Input {
  /** The first piece, and its start as text, from which the format is told. */
  readonly head: Buffer;
  readonly sample: string;
  private readonly descriptor: number;

  constructor(path: string) {
    try {
      this.descriptor = path === '-' ? STANDARD_INPUT : openSync(path, 'r');
      this.head = this.fill(Buffer.alloc(PIECE_BYTES));
    } catch (error) {
      const { code = '', message } = error as NodeJS.ErrnoException;
      throw new CommandFailure(`Cannot read ${path}: ${OPEN_FAILURES[code] ?? message}.`, EXIT.usage);
    }
    this.sample = decodeSample(this.head);
  }

  /** A file past `maxBytes` is refused at once, and a pipe when it gets there. A piece is good until the next comes. */
  *pieces(maxBytes: number): Generator<Buffer> {
    if (fstatSync(this.descriptor).size > maxBytes) throw new TooLargeError(maxBytes);
    const buffer = Buffer.alloc(PIECE_BYTES);
    let total = 0;
    for (let piece = this.head; piece.length > 0; piece = this.fill(buffer)) {
      total += piece.length;
      if (total > maxBytes) throw new TooLargeError(maxBytes);
      yield piece;
    }
  }

  whole(maxBytes: number): Buffer {
    return Buffer.concat(Array.from(this.pieces(maxBytes), (piece) => Buffer.from(piece)));
  }

  close(): void {
    if (this.descriptor !== STANDARD_INPUT) closeSync(this.descriptor);
  }

  private fill(buffer: Buffer): Buffer {
    let length = 0;
    while (length < buffer.length) {
      const read = readSync(this.descriptor, buffer, length, buffer.length - length, null);
      if (read === 0) break;
      length += read;
    }
    return buffer.subarray(0, length);
  }
}
