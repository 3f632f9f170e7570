import { createHash } from 'node:crypto';

/** A stream of random choices that its name fixes. Streams of different names do not disturb each other. */
export function randomOf(...name) {
  let draws = 0;
  const fraction = () => createHash('sha256').update(`${name} ${draws++}`).digest().readUIntBE(0, 6) / 2 ** 48;
  const between = (least, most) => least + Math.floor(fraction() * (most - least + 1));
  const pick = (items) => items[between(0, items.length - 1)];

  return {
    between,
    /** Undefined if there are none. */
    pick,
    chance: (probability) => fraction() < probability,
    several: (least, most, make) => Array.from({ length: between(least, most) }, (_, i) => make(i)),
    /** From a cent to `most`, with small amounts as likely as large ones, and some round ones that recur. */
    cents: (most) => (fraction() < 0.15 ? Math.min(most, pick([1000, 2500])) : Math.ceil(most ** fraction())),
    shuffled: (items) =>
      items
        .map((item) => ({ item, place: fraction() }))
        .sort((a, b) => a.place - b.place)
        .map(({ item }) => item),
  };
}
