import { type Cents, formatDollars, parseDecimal } from '@fisc/money';
import { SegmentCursor } from './segment-cursor';

/** Each opening segment, the element that holds its control number, and the segment that must close it. */
const ENVELOPES = [
  { opener: 'ISA', controlAt: 13, closer: 'IEA' },
  { opener: 'GS', controlAt: 6, closer: 'GE' },
  { opener: 'ST', controlAt: 2, closer: 'SE' },
];

/** Where an 820 disagrees with itself, or with the amount of the entry that carries it, in words. */
export function check820(text: string, entryCents?: Cents): string[] {
  return [...envelopeFaults(new SegmentCursor(text)), ...amountFaults(new SegmentCursor(text), entryCents)];
}

function envelopeFaults(segment: SegmentCursor): string[] {
  const faults: string[] = [];
  const open: { opener: string; closer: string; control: string; index: number }[] = [];
  for (let index = 0; segment.next(); index++) {
    const { tag } = segment;
    const innermost = open.at(-1);
    for (const { opener, closer, controlAt } of ENVELOPES) {
      if (tag === opener) open.push({ opener, closer, control: segment.element(controlAt), index });
    }
    if (tag !== innermost?.closer) continue;
    open.pop();
    const control = segment.element(2);
    if (control !== innermost.control && Number(control) !== Number(innermost.control)) {
      faults.push(`The control numbers of ${innermost.opener} and ${tag} differ.`);
    }
    const count = index - innermost.index + 1;
    if (tag === 'SE' && Number(segment.element(1)) !== count) {
      faults.push(`SE01 does not count the ${count} segments from ST to SE.`);
    }
  }
  const unclosed = open.at(-1);
  if (unclosed) faults.push(`Its ${unclosed.opener} segment has no ${unclosed.closer}, so it may be cut off.`);
  return faults;
}

function amountFaults(segment: SegmentCursor, entryCents: Cents | undefined): string[] {
  const faults = new Set<string>();
  const amountAt = (index: number) => {
    const cents = parseDecimal(segment.element(index) || '0');
    if (cents === undefined) faults.add(`${segment.tag}0${index} is not an amount in dollars and cents.`);
    return BigInt(cents ?? 0);
  };
  let [stated, total] = [0n, 0n];
  let [hasLines, withinLine] = [false, false];
  while (segment.next()) {
    const { tag } = segment;
    if (tag === 'BPR') stated += amountAt(2);
    if (tag === 'ENT') withinLine = false;
    // An adjustment under an RMR is already inside RMR04.
    if (tag === 'ADX' && !withinLine) total += amountAt(1);
    if (tag === 'RMR') {
      total += amountAt(4);
      hasLines = withinLine = true;
    }
  }
  if (faults.size > 0) return [...faults];
  if (hasLines && total !== stated) {
    faults.add(`Its lines add up to ${formatDollars(total)}, but BPR02 is ${formatDollars(stated)}.`);
  }
  if (entryCents !== undefined && stated !== BigInt(entryCents)) {
    faults.add(`It is for ${formatDollars(stated)}, but the entry is for ${formatDollars(entryCents)}.`);
  }
  return [...faults];
}
