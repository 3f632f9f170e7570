import { isUtf8 } from 'node:buffer';

/** `windows-1252` covers Latin-1, `utf-8` covers ASCII, and `ebcdic` is code page 037. */
export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252' | 'ebcdic';

/** How much of a file's start tells its encoding and its format. */
export const SAMPLE_BYTES = 4096;

const BYTE_ORDER_MARKS: [Encoding, number[]][] = [
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];

const findMark = (bytes: Uint8Array) =>
  BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, at) => bytes[at] === byte));

export const byteOrderMarkLength = (bytes: Uint8Array): number => findMark(bytes)?.[1].length ?? 0;

/** The length of `bytes` without a last UTF-8 character that is cut short. */
export function wholeUtf8Length(bytes: Uint8Array): number {
  for (let back = 1; back <= Math.min(3, bytes.length); back++) {
    const byte = bytes[bytes.length - back]!;
    if (byte < 0x80) break;
    if (byte < 0xc0) continue;
    const needed = byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : 2;
    return needed > back ? bytes.length - back : bytes.length;
  }
  return bytes.length;
}

function count(bytes: Uint8Array, matches: (byte: number, at: number) => boolean): number {
  return bytes.reduce((total, byte, at) => total + (matches(byte, at) ? 1 : 0), 0);
}

/** In UTF-16, every other byte of Western text is zero. */
function unmarkedUtf16(sample: Uint8Array): Encoding | undefined {
  const even = count(sample, (byte, at) => byte === 0 && at % 2 === 0);
  const odd = count(sample, (byte, at) => byte === 0 && at % 2 === 1);
  if (Math.max(even, odd) <= sample.length / 4 || Math.min(even, odd) > sample.length / 20) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/** EBCDIC has its space at 0x40 and its letters and digits above 0x80, and control codes where ASCII has digits. */
function looksLikeEbcdic(sample: Uint8Array): boolean {
  const ebcdic = count(sample, (byte) => byte === 0x40 || byte > 0x80);
  const ascii = count(sample, (byte) => byte === 0x20 || (byte >= 0x30 && byte <= 0x39));
  return ebcdic > sample.length / 2 && ascii <= sample.length / 100;
}

/** The encoding of a file, from all of its bytes or from its start. */
export function detectEncoding(bytes: Uint8Array): Encoding {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const evident = findMark(sample)?.[0] ?? unmarkedUtf16(sample);
  if (evident) return evident;
  if (isUtf8(bytes.subarray(0, wholeUtf8Length(bytes)))) return 'utf-8';
  return looksLikeEbcdic(sample) ? 'ebcdic' : 'windows-1252';
}
