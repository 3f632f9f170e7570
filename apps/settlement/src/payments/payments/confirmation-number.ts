import { randomFillSync } from 'node:crypto';

/** Crockford's base 32, which has no letters that look like digits. Sixteen of them are 80 random bits. */
const ALPHABET = Buffer.from('0123456789ABCDEFGHJKMNPQRSTVWXYZ');
const LENGTH = 16;

const pool = Buffer.alloc(LENGTH * 256);
let used = pool.length;

export function newConfirmationNumber(): string {
  if (used === pool.length) {
    randomFillSync(pool).forEach((byte, i) => (pool[i] = ALPHABET.readUInt8(byte % ALPHABET.length)));
    used = 0;
  }
  used += LENGTH;
  return pool.toString('latin1', used - LENGTH, used);
}

/** A number as it is stored, from how a person typed it. */
export const typedConfirmationNumber = (typed: string): string =>
  typed.toUpperCase().replace(/[\s-]/g, '').replaceAll('O', '0').replace(/[IL]/g, '1');
