import { randomFillSync } from 'node:crypto';

const HEX = Buffer.from('0123456789abcdef');
const RANDOM_PLACES = [20, 21, 22, 24, 25, 26, 27, 28, 29, 30, 31, 32, 33, 34, 35];
const MOST_PER_MILLISECOND = 4096;

const id = Buffer.from('00000000-0000-7000-8000-000000000000');
const pool = Buffer.alloc(4096);
let used = pool.length;
let [millis, count] = [0, 0];

const put = (at: number, digit: number) => (id[at] = HEX[digit & 15] as number);

/**
 * A UUID of version 7: milliseconds, a count within them, and 62 random bits. A process's ids rise even when its clock
 * steps back. In SQL, `new_id()` makes one. The uuid package leaves ten times the garbage, and a claim needs three.
 */
export function newId(): string {
  const now = Date.now();
  if (now > millis || ++count === MOST_PER_MILLISECOND) {
    [millis, count] = [Math.max(now, millis + 1), 0];
    const time = millis.toString(16).padStart(12, '0');
    id.write(`${time.slice(0, 8)}-${time.slice(8)}`, 'latin1');
  }
  put(15, count >> 8);
  put(16, count >> 4);
  put(17, count);
  if (used === pool.length) {
    randomFillSync(pool);
    used = 0;
  }
  put(19, 8 | ((pool[used++] as number) & 3));
  for (const at of RANDOM_PLACES) put(at, pool[used++] as number);
  return id.toString('latin1');
}
