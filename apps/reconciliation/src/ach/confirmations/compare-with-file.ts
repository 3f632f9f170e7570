import type { AchVerdict } from '@fisc/contracts';
import { type Session, sql } from '@fisc/database';
import type { Cents } from '@fisc/money';
import { BULK_ROWS } from '../../books';
import type { AchEntry, AchFile } from '../ach-files/ach-file';
import { judgeVerdict } from './judge-verdict';
import type { StatedVerdict } from './read-confirmation';

const MOST_DISPUTES_KEPT = 100;

type Entry = Omit<AchEntry, 'kind' | 'accountFingerprint'>;

export class Comparison {
  /** The verdicts to act on. */
  readonly fresh: AchVerdict[] = [];
  readonly disputes: string[] = [];
  disputedCount = 0;
  disputedCents = 0;
  repeatedCount = 0;
  /** Entries that settle on another day than their effective date. */
  movedCount = 0;

  dispute({ row }: StatedVerdict, traceNumber: string, cause: string, amountCents: Cents): void {
    this.disputedCents += Math.abs(amountCents);
    if (++this.disputedCount <= MOST_DISPUTES_KEPT) this.disputes.push(`row ${row}: Trace ${traceNumber} ${cause}.`);
  }

  take(stated: StatedVerdict, entry: Entry, file: AchFile): void {
    const judgement = judgeVerdict(stated, entry, file);
    if (judgement.kind === 'disputed')
      return this.dispute(stated, entry.traceNumber, judgement.cause, entry.amountCents);
    if (judgement.kind === 'repeated') {
      this.repeatedCount += 1;
      return;
    }
    const settlesOn = (stated.status === 'accepted' && stated.settlementDate) || null;
    if (settlesOn && settlesOn !== entry.effectiveDate) this.movedCount += 1;
    this.fresh.push({ entryId: entry.id, status: stated.status, reason: stated.reason ?? null, settlesOn });
  }
}

async function* entriesOf(session: Session, fileId: string): AsyncGenerator<Entry[]> {
  for (let after: string | undefined = ''; after !== undefined;) {
    const entries: Entry[] = await session.rows(sql`
      SELECT id, trace_number, amount_cents, effective_date, verdict, settles_on FROM ach_entries
      WHERE file_id = ${fileId} AND trace_number > ${after} ORDER BY trace_number LIMIT ${BULK_ROWS}`);
    yield entries;
    after = entries[BULK_ROWS - 1]?.traceNumber;
  }
}

/** An entry's own row counts. The row for the whole file covers the entries that have none. */
export async function compareWithFile(session: Session, file: AchFile, verdicts: StatedVerdict[]): Promise<Comparison> {
  const comparison = new Comparison();
  const unseen = new Map(verdicts.map((verdict) => [verdict.traceNumber, verdict]));
  const ofWholeFile = unseen.get(undefined);
  for await (const entries of entriesOf(session, file.id)) {
    for (const entry of entries) {
      const stated = unseen.get(entry.traceNumber) ?? ofWholeFile;
      unseen.delete(entry.traceNumber);
      if (stated) comparison.take(stated, entry, file);
    }
  }
  for (const [traceNumber, stated] of unseen) {
    if (traceNumber)
      comparison.dispute(stated, traceNumber, `is ${stated.status}, but was not in the file`, stated.amountCents ?? 0);
  }
  return comparison;
}
