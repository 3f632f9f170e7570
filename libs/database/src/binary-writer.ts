import { daysBetween, type IsoDate, isIsoDate } from '@fisc/calendar';

const EPOCH = '2000-01-01';
const EPOCH_MS = Date.parse(EPOCH);
const MOST_BYTES_PER_CHARACTER = 3;
/** Up to this length, a loop is faster than a call into Node. */
const SHORT_TEXT = 48;
const UUID_LENGTH = 36;
const UUID_PAIRS = [0, 2, 4, 6, 9, 11, 14, 16, 19, 21, 24, 26, 28, 30, 32, 34];

const NOT_HEX = 256;
const HEX_DIGITS = Array.from({ length: 128 }, (_, code) => Number.parseInt(String.fromCharCode(code), 16)).map(
  (digit) => (Number.isNaN(digit) ? NOT_HEX : digit),
);
const hexDigit = (code: number) => HEX_DIGITS[code] ?? NOT_HEX;

const OIDS = { boolean: 16, bigint: 20, integer: 23, text: 25, json: 114, date: 1082, timestamptz: 1184, uuid: 2950 };
export type ScalarType = keyof typeof OIDS;
export type ColumnType = ScalarType | `${ScalarType}[]`;

/** Writes values in PostgreSQL's binary form, in which nothing is escaped or parsed. */
export class BinaryWriter {
  private bytes: Buffer;
  private at = 0;
  private taken = 0;
  private lastDate = { date: EPOCH, days: 0 };

  constructor(expectedBytes: number) {
    this.bytes = Buffer.allocUnsafe(expectedBytes);
  }

  /** What was written since the last call. */
  take(): Buffer {
    return this.bytes.subarray(this.taken, (this.taken = this.at));
  }

  int16(value: number): void {
    this.at = this.room(2).writeInt16BE(value, this.at);
  }

  int32(value: number): void {
    this.at = this.room(4).writeInt32BE(value, this.at);
  }

  /** A value after its length, or the mark of a null. */
  field(value: unknown, type: ColumnType): void {
    this.int32(-1);
    if (value === null || value === undefined) return;
    const start = this.at;
    this.value(value, type);
    this.bytes.writeInt32BE(this.at - start, start - 4);
  }

  array(items: readonly unknown[], type: ScalarType): void {
    // One dimension, which may hold nulls and starts at 1.
    for (const word of [1, 1, OIDS[type], items.length, 1]) this.int32(word);
    for (const item of items) this.field(item, type);
  }

  text(text: string): void {
    const bytes = this.room(text.length * MOST_BYTES_PER_CHARACTER);
    const { at } = this;
    let allBits = text.length > SHORT_TEXT ? 0x80 : 0;
    for (let i = 0; i < text.length && allBits < 0x80; i += 1) allBits |= bytes[at + i] = text.charCodeAt(i);
    this.at += allBits < 0x80 ? text.length : bytes.write(text, at);
  }

  private value(value: unknown, type: ColumnType): void {
    switch (type) {
      case 'text':
        return this.text(typeof value === 'string' ? value : refuse(value, type));
      case 'json':
        return this.text(JSON.stringify(value));
      case 'uuid':
        return this.uuid(typeof value === 'string' && value.length === UUID_LENGTH ? value : refuse(value, type));
      case 'integer':
        return this.int32(Number.isInteger(value) ? (value as number) : refuse(value, type));
      case 'bigint':
        return this.int64(Number.isSafeInteger(value) ? (value as number) : refuse(value, type));
      case 'boolean':
        this.at = this.room(1).writeUInt8(typeof value === 'boolean' ? Number(value) : refuse(value, type), this.at);
        return;
      case 'date':
        return this.date(value as IsoDate);
      case 'timestamptz':
        this.at = this.room(8).writeBigInt64BE(BigInt((value as Date).getTime() - EPOCH_MS) * 1000n, this.at);
        return;
      default:
        return this.array(Array.isArray(value) ? value : refuse(value, type), ELEMENTS[type]);
    }
  }

  private int64(value: number): void {
    this.int32(Math.floor(value / 2 ** 32));
    this.int32(value | 0);
  }

  private uuid(id: string): void {
    const bytes = this.room(UUID_PAIRS.length);
    for (const i of UUID_PAIRS) {
      const byte = hexDigit(id.charCodeAt(i)) * 16 + hexDigit(id.charCodeAt(i + 1));
      bytes[this.at++] = byte < NOT_HEX ? byte : refuse(id, 'uuid');
    }
  }

  private date(date: IsoDate): void {
    if (date !== this.lastDate.date) {
      this.lastDate = { date, days: isIsoDate(date) ? daysBetween(EPOCH, date) : refuse(date, 'date') };
    }
    this.int32(this.lastDate.days);
  }

  private room(more: number): Buffer {
    if (this.at + more > this.bytes.length) {
      const larger = Buffer.allocUnsafe(2 * (this.at + more));
      this.bytes.copy(larger, 0, 0, this.at);
      this.bytes = larger;
    }
    return this.bytes;
  }
}

const ELEMENTS = Object.fromEntries(Object.keys(OIDS).map((type) => [`${type}[]`, type])) as Record<
  `${ScalarType}[]`,
  ScalarType
>;

/** The value stays out of the message, which is logged. */
function refuse(value: unknown, type: ColumnType): never {
  throw new TypeError(`This ${typeof value} cannot be stored as ${type}.`);
}
