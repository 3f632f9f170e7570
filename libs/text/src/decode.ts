import { isAscii, isUtf8 } from 'node:buffer';
import { decodeEbcdic } from './ebcdic';
import { byteOrderMarkLength, detectEncoding, type Encoding, SAMPLE_BYTES, wholeUtf8Length } from './encoding';

/** Bytes 0x80 to 0x9F, where Windows-1252 differs from Latin-1. Some Node 20 releases decode them as Latin-1. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

const asBuffer = (bytes: Uint8Array) => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

function fromWindows1252(latin1: string): string {
  return latin1.replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252.charAt(byte.charCodeAt(0) - 0x80));
}

/** A UTF-8 file into which someone pasted a Windows byte stays UTF-8 everywhere else. */
function decodeNotUtf8(bytes: Buffer): string {
  const asUtf8 = bytes.toString('utf8');
  const strays = asUtf8.length - asUtf8.replaceAll('\ufffd', '').length;
  const wellFormed = asUtf8.replace(/[\p{ASCII}\ufffd]+/gu, '').length;
  if (wellFormed <= strays) return fromWindows1252(bytes.toString('latin1'));
  return bytes.toString('latin1').replace(/[\xc2-\xf4][\x80-\xbf]{0,3}|[\x80-\xff]/g, (run) => {
    const character = Buffer.from(run, 'latin1');
    return isUtf8(character) ? character.toString('utf8') : fromWindows1252(run);
  });
}

function decodePiece(bytes: Buffer, encoding: Encoding): string {
  switch (encoding) {
    case 'utf-8':
      if (isAscii(bytes)) return bytes.toString('latin1');
      // A Latin-1 file passes for UTF-8 until its first accent.
      return isUtf8(bytes) ? bytes.toString('utf8') : decodeNotUtf8(bytes);
    case 'utf-16le':
      return bytes.toString('utf16le');
    case 'utf-16be':
      return Buffer.from(bytes.subarray(0, bytes.length & ~1))
        .swap16()
        .toString('utf16le');
    case 'windows-1252':
      return decodeNotUtf8(bytes);
    case 'ebcdic':
      return decodeEbcdic(bytes);
  }
}

function wholeLength(bytes: Buffer, encoding: Encoding): number {
  if (encoding === 'utf-8') return wholeUtf8Length(bytes);
  return encoding.startsWith('utf-16') ? bytes.length & ~1 : bytes.length;
}

/** A whole file as text, without its byte-order mark. */
export function decodeText(bytes: Uint8Array, encoding: Encoding = detectEncoding(bytes)): string {
  return decodePiece(asBuffer(bytes).subarray(byteOrderMarkLength(bytes)), encoding);
}

/** The start of a file as text, for telling formats apart. */
export function decodeSample(bytes: Uint8Array): string {
  const sample = asBuffer(bytes).subarray(0, SAMPLE_BYTES);
  const encoding = detectEncoding(sample);
  return decodeText(sample.subarray(0, wholeLength(sample, encoding)), encoding);
}

/** Whether a file is no text in any encoding that Fisc reads. */
export function isBinary(bytes: Uint8Array): boolean {
  const sample = decodeSample(bytes).replace(/\0+$/, '');
  const controls = sample.match(/[^\P{Cc}\t\n\f\r]/gu)?.length ?? 0;
  return controls > 1 + sample.length / 50 || (sample === '' && bytes[0] === 0);
}

/** Decodes a file piece by piece. It keeps no reference to a piece, so the caller may reuse its buffer. */
export class StreamDecoder {
  /** Known once the first few kilobytes, or the end, have come. */
  encoding: Encoding | undefined;
  private held: Buffer = Buffer.alloc(0);

  write(piece: Uint8Array): string {
    let bytes = this.held.length > 0 ? Buffer.concat([this.held, piece]) : asBuffer(piece);
    if (!this.encoding && bytes.length >= SAMPLE_BYTES) {
      this.encoding = detectEncoding(bytes);
      bytes = bytes.subarray(byteOrderMarkLength(bytes));
    }
    const length = this.encoding ? wholeLength(bytes, this.encoding) : 0;
    this.held = Buffer.from(bytes.subarray(length));
    return this.encoding ? decodePiece(bytes.subarray(0, length), this.encoding) : '';
  }

  end(): string {
    if (this.encoding) return decodePiece(this.held, this.encoding);
    this.encoding = detectEncoding(this.held);
    return decodeText(this.held, this.encoding);
  }
}
