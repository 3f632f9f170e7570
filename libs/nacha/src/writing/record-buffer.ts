import { toAscii } from '@fisc/text';
import { type Field, isNumeric, type Layout, RECORD_LENGTH, widthOf } from '../layouts/layout';
import { NachaWriteError } from './inputs';

export type Values<Key extends string> = Partial<Record<Key, string | number>>;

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
    if (this.end === this.chunk.length) this.makeRoom();
    const start = this.end;
    this.end += this.stride;
    this.copy(layout.prefix, start);
    for (const field of layout.list) {
      const value = values[field.key as Key];
      if (isNumeric(field)) this.putNumber(field, Number(value), start);
      else if (value !== undefined) this.putText(field, String(value), start);
    }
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

  private putNumber(field: Field, value: number, start: number): void {
    let rest = Number.isSafeInteger(value) ? value : -1;
    for (let at = start + field.end - 1; at >= start + field.start - 1; at--) {
      const tens = Math.floor(rest / 10);
      this.chunk[at] = ZERO + rest - tens * 10;
      rest = tens;
    }
    if (rest !== 0)
      throw new NachaWriteError(field.label, `${value} is not a whole number of up to ${widthOf(field)} digits.`);
  }

  private putText(field: Field, value: string, start: number): void {
    const width = widthOf(field);
    const at = start + field.start - 1;
    if (field.kind === 'text') {
      if (this.copy(value.slice(0, width), at)) return;
      this.copy(toAscii(value).slice(0, width).padEnd(width), at);
    } else if (value.length > width) {
      throw new NachaWriteError(field.label, `${value.length} characters do not fit the ${width} that it has.`);
    } else if (!this.copy(value, at)) {
      throw new NachaWriteError(field.label, 'Only plain ASCII letters, digits and punctuation can be written here.');
    }
  }

  /** Stops, and gives false, at a character that is not printable ASCII. */
  private copy(text: string, at: number): boolean {
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code < SPACE || code > TILDE) return false;
      this.chunk[at + index] = code;
    }
    return true;
  }
}
