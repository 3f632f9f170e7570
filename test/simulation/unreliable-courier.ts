import { copyFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { randomOf } from './random';
import { someDelay } from './unreliable-transport';

/** Fisc collects from the top of the bank's server, so it sees only the files that the courier has brought there. */
export const COURIER_SETTINGS = { FISC_BANK_INBOUND_FOLDER: '.' };

/** Brings the bank's files late, out of order, and again under other names. */
export class UnreliableCourier {
  delaysStatements = false;
  counts = { delivered: 0, delayed: 0, repeated: 0 };
  private held = [];
  private readonly known = new Set();

  constructor(
    private readonly seed,
    private readonly server,
  ) {}

  /** Takes on the files that the bank has offered since the last call. */
  pickUp(now, isCalm) {
    const offered = readdirSync(join(this.server, 'from-bank')).filter((name) => !name.startsWith('.'));
    for (const name of offered.sort().filter((each) => !this.known.has(each))) {
      const random = randomOf(this.seed, 'file', this.known.add(name).size);
      const isDelayed = random.chance(0.5) && !isCalm && (this.delaysStatements || !name.startsWith('statement'));
      const dueAt = now.getTime() + (isDelayed ? someDelay(random) : 0);
      if (isDelayed) this.counts.delayed += 1;
      this.held.push({ name, dueAt });
      if (random.chance(0.25)) this.held.push({ name, dueAt: dueAt + someDelay(random), isRepeat: true });
    }
  }

  /** Brings the held files that `isDue` picks. Answers whether there were any. */
  release(isDue) {
    const due = this.held.filter(isDue);
    this.held = this.held.filter((file) => !due.includes(file));
    for (const { name, isRepeat } of due) {
      copyFileSync(join(this.server, 'from-bank', name), join(this.server, isRepeat ? `again-${name}` : name));
      this.counts[isRepeat ? 'repeated' : 'delivered'] += 1;
    }
    return due.length > 0;
  }
}
