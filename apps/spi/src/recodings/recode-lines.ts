import { type CodingBlock, codingBlockSchema } from '@fisc/contracts';
import type { Cents } from '@fisc/money';
import { againstRule } from '@fisc/problems';
import type { CcLine } from '../documents/cc-document.entity';

export type Coding = CodingBlock & { vendorCode: string | null };

/** The codes that change. Null clears one. */
export type LineChange = Partial<Coding> & { lineNumber: number };

export interface RecodedLine {
  lineNumber: number;
  amountCents: Cents;
  before: Coding;
  after: Coding;
}

const codingOf = (line: CcLine): Coding => ({ ...codingBlockSchema.parse(line), vendorCode: line.vendorCode });

function faultOf({ revenueSource, subRevenue, object, vendorCode }: Coding): string | undefined {
  if (!revenueSource === !object) return 'a line has a revenueSource or an object. Give one, and null for the other.';
  if (object && !vendorCode) return 'a line with an object needs a vendorCode.';
  if (object && subRevenue) return 'a line with an object has no subRevenue. Give null for it.';
  return undefined;
}

/** Only codes can change, so each line keeps its amount and its payments, and the document its total. */
export function recodeLines(lines: readonly CcLine[], changes: readonly LineChange[]): RecodedLine[] {
  return changes.map(({ lineNumber, ...codes }, i) => {
    const refuse = (code: string, fault: string) => againstRule(code, `lines[${i}]: ${fault}`);
    const line = lines.find((each) => each.lineNumber === lineNumber);
    if (!line) throw refuse('unknown_line', `there is no line ${lineNumber}. The document has ${lines.length}.`);
    if (changes.findIndex((change) => change.lineNumber === lineNumber) < i) {
      throw refuse('repeated_line', `line ${lineNumber} is named twice. Give all its changes at once.`);
    }
    const before = codingOf(line);
    const after = { ...before, ...codes };
    const fault = faultOf(after);
    if (fault) throw refuse('invalid_coding', fault);
    return { lineNumber, amountCents: line.amountCents, before, after };
  });
}
