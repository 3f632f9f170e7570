import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const KINDS = { 22: 'payment', 23: 'prenote', 27: 'reversal' };
const dateOf = (digits) => digits.replace(/^(?:20)?(\d\d)(\d\d)(\d\d)$/, '20$1-$2-$3');
const centsIn = (dollars) => Number(dollars.replace('.', ''));

function entriesOf({ lines }) {
  const entries = [];
  let sentOn, effectiveOn;
  for (const record of lines) {
    const cut = (start, end) => record.slice(start - 1, end).trim();
    if (record[0] === '1') sentOn = dateOf(cut(24, 29));
    if (record[0] === '5') effectiveOn = dateOf(cut(70, 75));
    if (record[0] === '7') entries.at(-1).remittance += record.slice(3, 83);
    if (record[0] !== '6') continue;
    const entry = {
      kind: KINDS[cut(2, 3)],
      accountNumber: cut(13, 29),
      cents: Number(cut(30, 39)),
      trace: cut(80, 94),
    };
    entries.push({ ...entry, sentOn, effectiveOn, remittance: '' });
  }
  return entries;
}

/** What the bank and SAAS hold, read by position and without the product's readers. */
export class BankFolder {
  constructor(private readonly root) {}

  /** `place` is `bank/to-bank`, `bank/from-bank` or `saas`. */
  files(place, pattern = /^[^.]/) {
    return this.names(place, pattern).map((name) => {
      const text = readFileSync(join(this.root, place, name), 'latin1');
      return { name, text, lines: text.split(/\r?\n/).filter(Boolean) };
    });
  }

  names(place, pattern) {
    return readdirSync(join(this.root, place))
      .filter((name) => pattern.test(name))
      .sort();
  }

  achEntries() {
    return this.files('bank/to-bank', /^[^.].*\.ach$/).flatMap(entriesOf);
  }

  /** `kind` is `issues` or `voids`. */
  positivePay(kind) {
    return this.files('bank/to-bank', new RegExp(`^positive-pay-${kind}-`)).flatMap(({ name, lines }) =>
      lines
        .map((line) => line.split(','))
        .map(([, , number, , dollars]) => ({ number, cents: centsIn(dollars), sentOn: dateOf(name.split('-')[3]) })),
    );
  }

  /** A line's sign is its effect on the balance. */
  statements() {
    return this.files('bank/from-bank', /^statement-/).map(({ name, text, lines }) => ({
      day: name.slice(10, 20),
      closingCents: Number(/,015,([+-]?\d+)/.exec(text)[1]),
      lines: lines
        .filter((line) => line.startsWith('16,'))
        .map((line) => line.split(','))
        .map(([, type, cents, , , reference]) => ({ reference, cents: Number(type < '400' ? cents : -cents) })),
    }));
  }

  /** The signed amount of each line of each CC document. */
  saasAmounts() {
    return this.files('saas')
      .flatMap(({ lines }) => lines.filter((line) => line.startsWith('L')))
      .map((line) => Number(line.slice(79, 93)) * { I: 1, D: -1 }[line[93]]);
  }
}
