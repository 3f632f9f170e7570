import { addDays, Calendars, Clock, type IsoDate } from '@fisc/calendar';
import { checkOf, type Handover, type ProofCheck, type ProofItem, type ProofPart } from '@fisc/contracts';
import { Database, type Session, type Sql, sql } from '@fisc/database';
import { type Cents, formatDollars } from '@fisc/money';
import { Settings } from '@fisc/settings';
import { Injectable } from '@nestjs/common';
import { claimComparisons, fileComparisons, itemsInTransit, journalComparisons } from './comparisons';
import { handovers } from './handovers';

interface Comparison {
  type: string;
  id: string;
  /** The words before each of the two amounts. */
  stated: string;
  found: string;
  statedCents: Cents;
  foundCents: Cents;
}

async function check(
  session: Session,
  name: string,
  description: string,
  comparisons: Sql[],
  inTransit: ProofItem[] = [],
): Promise<ProofCheck> {
  const items: ProofItem[] = [];
  for (const comparison of comparisons) {
    const rows = await session.rows<Comparison>(sql`
      SELECT * FROM (${comparison}) c (type, id, stated, stated_cents, found, found_cents) WHERE stated_cents <> found_cents ORDER BY id`);
    for (const { type, id, stated, found, statedCents, foundCents } of rows) {
      items.push({
        type,
        id,
        description: `${stated} ${formatDollars(statedCents)}, but ${found} ${formatDollars(foundCents)}.`,
        amountCents: foundCents - statedCents,
      });
    }
  }
  return checkOf(name, description, items, inTransit);
}

/** Proves what was issued up to a day, as it stands now, from the detail rows. */
@Injectable()
export class DisbursementProof {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly calendars: Calendars,
    private readonly settings: Settings,
  ) {}

  checks(date: IsoDate): Promise<ProofPart> {
    const today = this.calendars.zone.dateOf(this.clock.now());
    const dayEnd = this.calendars.zone.at(addDays(date, 1), '00:00');
    return this.database.snapshot(async (session) => ({
      checks: [
        await check(
          session,
          'payments_to_claims',
          'Payments add up to their lines, and those to the claims that they pay.',
          claimComparisons(date, dayEnd),
        ),
        await check(
          session,
          'payments_to_ach_files',
          'Each ACH payment is in one file at its amount, and each file has the totals of its entries.',
          fileComparisons(date),
          await session.rows<ProofItem>(itemsInTransit(date, dayEnd)),
        ),
        await check(
          session,
          'journal_to_outstanding',
          'The journal holds what is payable, outstanding, paid out and in clearing.',
          journalComparisons(date, this.settings.journal),
        ),
      ],
      handovers: await session.rows<Handover>(handovers(today, this.calendars.zone.at(today, '00:00'))),
    }));
  }
}
