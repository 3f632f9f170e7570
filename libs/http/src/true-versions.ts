import type { ShownRecord } from './records';

const MOST_READS = 3;

export interface Reading {
  read(): Promise<unknown>;
  recordsIn(answer: unknown): ShownRecord[];
  /** Sets their `actions` and `approval`. */
  fill(shown: ShownRecord[]): Promise<void>;
}

const contentOf = ({ record: { actions: _, approval: __, ...content } }: ShownRecord) => JSON.stringify(content);
const stampOf = (shown: ShownRecord) => `${shown.record.approval?.approve} ${contentOf(shown)}`;

/**
 * Fills in an answer's records. A version is read after its record, so it is that of what is shown only if the record
 * still reads the same afterwards. If one does not, the newer answer takes the place of the first. A version that is
 * still in doubt then becomes one that no approval accepts.
 */
export async function withTrueVersions(first: unknown, reading: Reading): Promise<unknown> {
  const trusted = new Set<string>();
  for (let answer = first, reads = 2; ; reads += 1) {
    const shown = reading.recordsIn(answer);
    await reading.fill(shown);
    const unsure = shown.filter((each) => each.record.approval && !trusted.has(stampOf(each)));
    if (unsure.length === 0) return answer;

    const again = await reading.read();
    const contents = new Set(reading.recordsIn(again).map(contentOf));
    for (const each of unsure) if (contents.has(contentOf(each))) trusted.add(stampOf(each));
    const changed = unsure.filter((each) => !trusted.has(stampOf(each)));
    if (changed.length > 0 && reads < MOST_READS) {
      answer = again;
      continue;
    }
    for (const { approval } of changed.map(({ record }) => record))
      if (approval) approval.approve = approval.approve.replace(/=\w+$/, '=changed');
    return answer;
  }
}
