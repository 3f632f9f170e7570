import { Calendars } from '@fisc/calendar';
import { sql } from '@fisc/database';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { type ExpectedItem, Matcher } from '../../bank';
import type { AchFile } from './ach-file';
import { type Settlement, stillToSettle } from './still-to-settle';

const isSame = (a: Settlement, b: Settlement) => a.expectedOn === b.expectedOn && a.amountCents === b.amountCents;

/** Keeps what is expected on the statement in step with an ACH file's entries and the bank's verdicts on them. */
@Injectable()
export class AchSettlements {
  constructor(
    private readonly matcher: Matcher,
    private readonly calendars: Calendars,
  ) {}

  async revise(tx: Tx, file: AchFile): Promise<void> {
    const { banking } = this.calendars;
    const due = await tx.rows<Settlement>(sql`
      SELECT coalesce(settles_on, effective_date) AS expected_on,
        sum(CASE kind WHEN 'reversal' THEN amount_cents ELSE -amount_cents END) AS amount_cents
      FROM ach_entries
      WHERE file_id = ${file.id} AND amount_cents > 0 AND verdict IS DISTINCT FROM 'rejected' AND NOT ${file.isWithdrawn}
      GROUP BY 1, kind`);
    const items = await tx.rows<ExpectedItem>(
      sql`SELECT * FROM expected_items WHERE subject_id = ${file.id} ORDER BY id`,
    );
    const wanted = stillToSettle(
      due.map(({ expectedOn, amountCents }) => ({ expectedOn: banking.onOrAfter(expectedOn), amountCents })),
      items.filter((item) => item.matchId),
      banking.onOrAfter(tx.today),
    );

    const outdated: string[] = [];
    for (const item of items.filter(({ matchId }) => !matchId)) {
      const at = wanted.findIndex((settlement) => isSame(settlement, item));
      if (at >= 0) wanted.splice(at, 1);
      else outdated.push(item.id);
    }
    await this.matcher.forget(tx, outdated);
    await this.matcher.expect(
      tx,
      wanted.map((settlement) => ({
        ...settlement,
        kind: 'ach_file',
        subjectId: file.id,
        description: `The ${settlement.amountCents < 0 ? 'debit' : 'credit'} for the ACH file ${file.name}`,
        reference: file.name,
        bookedOn: file.sentOn,
        // Some banks take the money as soon as they have the file.
        firstDay: file.sentOn,
      })),
    );
  }
}
