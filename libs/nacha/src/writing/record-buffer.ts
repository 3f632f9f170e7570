import { toAscii } from '@fisc/text';
import { type Field, type Layout, RECORD_LENGTH, widthOf } from '../layouts/layout';
import { NachaWriteError } from './inputs';

/** A number is zero-filled. A string is left-justified, so one for a numeric field must already be whole. */
type Values<Key extends string> = Partial<Record<Key, string | number>>;

const SPACE = 0x20;
const ZERO = 0x30;
const TILDE = 0x7e;
const RECORDS_PER_CHUNK = 1024;

/** Lays records out as bytes, by their layouts. What was appended since the last `commit` can be taken back. */
export class RecordBuffer {
  /** Committed records, taken or not. */
  count = 0;
  private readonly stride: number;
  private full: Buffer[] = [];
  private chunk: Buffer;
  private committed = 0;
  private end = 0;

  constructor(private readonly lineEnding: string) {
    this.stride = RECORD_LENGTH + lineEnding.length;
    this.chunk = this.blankRecords(RECORDS_PER_CHUNK);
  }

  append<Key extends string>(layout: Layout<Key>, values: Values<Key>): void {
    this.begin(layout);
    for (const field of layout.list) {
      const value = values[field.key as Key];
      if (typeof value === 'number') this.putNumber(field, value);
      else this.putText(field, value);
    }
  }

  /** Adds a blank record for the `put` methods to fill, which is faster than `append` where records are many. */
  begin({ prefix }: Layout): void {
    if (this.end === this.chunk.length) this.makeRoom();
    this.copy(prefix, this.end, prefix.length);
    this.end += this.stride;
  }

  putNumber(field: Field, value: number): void {
    const { chunk } = this;
    const first = this.offsetOf(field);
    let rest = Number.isSafeInteger(value) ? value : -1;
    for (let at = first + field.end - field.start; at >= first; at--) {
      const tens = rest === 0 ? 0 : Math.floor(rest / 10);
      chunk[at] = ZERO + rest - tens * 10;
      rest = tens;
    }
    if (rest !== 0) {
      throw new NachaWriteError(field.label, `${value} is not a whole number of up to ${widthOf(field)} digits.`);
    }
  }

  putText(field: Field, value: string | undefined): void {
    if (value === undefined) return;
    const width = widthOf(field);
    const at = this.offsetOf(field);
    if (value.length > width && field.kind !== 'text') {
      throw new NachaWriteError(field.label, `${value.length} characters do not fit the ${width} that it has.`);
    }
    if (this.copy(value, at, Math.min(width, value.length))) return;
    if (field.kind !== 'text') {
      throw new NachaWriteError(field.label, 'Only plain ASCII letters, digits and punctuation can be written here.');
    }
    this.copy(toAscii(value).padEnd(width), at, width);
  }

  commit(): void {
    this.count += (this.end - this.committed) / this.stride;
    this.committed = this.end;
  }

  rollBack(): void {
    for (; this.end > this.committed; this.end -= this.stride) {
      this.chunk.fill(SPACE, this.end - this.stride, this.end - this.lineEnding.length);
    }
  }

  /** The committed bytes that have not been taken yet. */
  take(): Buffer {
    this.setAside();
    const bytes = Buffer.concat(this.full);
    this.full = [];
    return bytes;
  }

  private blankRecords(count: number): Buffer {
    return Buffer.alloc(count * this.stride, ' '.repeat(RECORD_LENGTH) + this.lineEnding, 'latin1');
  }

  private setAside(): void {
    this.full.push(this.chunk.subarray(0, this.committed));
    this.chunk = this.chunk.subarray(this.committed);
    this.end -= this.committed;
    this.committed = 0;
  }

  private makeRoom(): void {
    this.setAside();
    const uncommitted = this.chunk;
    this.chunk = this.blankRecords(RECORDS_PER_CHUNK + (2 * uncommitted.length) / this.stride);
    uncommitted.copy(this.chunk);
  }

  private offsetOf(field: Field): number {
    return this.end - this.stride + field.start - 1;
  }

  /** Stops, and gives false, at a character that is not printable ASCII. */
  private copy(text: string, at: number, length: number): boolean {
    const { chunk } = this;
    for (let index = 0; index < length; index++) {
      const code = text.charCodeAt(index);
      if (code < SPACE || code > TILDE) return false;
      chunk[at + index] = code;
    }
    return true;
  }
}
