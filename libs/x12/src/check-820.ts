import { type Cents, formatDollars, parseDecimal } from '@fisc/money';
import { SegmentCursor } from './segment-cursor';

/** Where an 820 disagrees with itself, or with the amount of the entry that carries it, in words. */
export function check820(text: string, entryCents?: Cents): string[] {
  const segment = new SegmentCursor(text);
  const envelopes = new EnvelopeCheck();
  const amounts = new AmountCheck();
  while (segment.next()) {
    envelopes.see(segment);
    amounts.see(segment);
  }
  return envelopes.end().concat(amounts.end(entryCents));
}

class EnvelopeCheck {
  private readonly faults: string[] = [];
  private readonly open: { opener: string; closer: string; control: string; index: number }[] = [];
  private index = 0;

  see(segment: SegmentCursor): void {
    const { tag } = segment;
    this.index++;
    if (tag === 'ISA') this.begin(tag, 'IEA', segment.element(13));
    else if (tag === 'GS') this.begin(tag, 'GE', segment.element(6));
    else if (tag === 'ST') this.begin(tag, 'SE', segment.element(2));
    else this.closeIfDue(segment);
  }

  end(): string[] {
    const unclosed = this.open.at(-1);
    if (unclosed) this.faults.push(`Its ${unclosed.opener} segment has no ${unclosed.closer}, so it may be cut off.`);
    return this.faults;
  }

  private begin(opener: string, closer: string, control: string): void {
    this.open.push({ opener, closer, control, index: this.index });
  }

  private closeIfDue(segment: SegmentCursor): void {
    const { tag } = segment;
    const innermost = this.open[this.open.length - 1];
    if (tag !== innermost?.closer) return;
    this.open.pop();
    if (!isSameNumber(segment.element(2), innermost.control)) {
      this.faults.push(`The control numbers of ${innermost.opener} and ${tag} differ.`);
    }
    const count = this.index - innermost.index + 1;
    if (tag === 'SE' && !isSameNumber(segment.element(1), String(count))) {
      this.faults.push(`SE01 does not count the ${count} segments from ST to SE.`);
    }
  }
}

const isSameNumber = (a: string, b: string) => a === b || Number(a) === Number(b);

class AmountCheck {
  private unreadable: string | undefined;
  private stated = 0n;
  private total = 0n;
  private hasLines = false;
  private withinLine = false;

  see(segment: SegmentCursor): void {
    const { tag } = segment;
    if (tag === 'BPR') this.stated += this.amountAt(segment, 2);
    if (tag === 'ENT') this.withinLine = false;
    // An adjustment under an RMR is already inside RMR04.
    if (tag === 'ADX' && !this.withinLine) this.total += this.amountAt(segment, 1);
    if (tag === 'RMR') {
      this.total += this.amountAt(segment, 4);
      this.hasLines = this.withinLine = true;
    }
  }

  end(entryCents: Cents | undefined): string[] {
    const { unreadable, stated, total } = this;
    if (unreadable) return [`${unreadable} is not an amount in dollars and cents.`];
    const faults: string[] = [];
    if (this.hasLines && total !== stated) {
      faults.push(`Its lines add up to ${formatDollars(total)}, but BPR02 is ${formatDollars(stated)}.`);
    }
    if (entryCents !== undefined && stated !== BigInt(entryCents)) {
      faults.push(`It is for ${formatDollars(stated)}, but the entry is for ${formatDollars(entryCents)}.`);
    }
    return faults;
  }

  private amountAt(segment: SegmentCursor, index: number): bigint {
    const cents = parseDecimal(segment.element(index) || '0');
    if (cents === undefined) this.unreadable ??= `${segment.tag}0${index}`;
    return BigInt(cents ?? 0);
  }
}
