import { addDays, Calendars, Clock, type IsoDate } from '@fisc/calendar';
import type { ProofPart } from '@fisc/contracts';
import { Database, sql } from '@fisc/database';
import { prove, unequal } from '@fisc/proof';
import { Settings } from '@fisc/settings';
import { Injectable } from '@nestjs/common';
import { claimComparisons, fileComparisons, itemsInTransit, journalComparisons } from './comparisons';
import { handovers } from './handovers';

const PART_BY_PART = sql`part, id`;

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
    return prove(this.database, () => ({
      checks: [
        {
          name: 'payments_to_claims',
          description: 'Payments add up to their lines, and those to the claims that they pay.',
          noun: 'payments and claims',
          order: PART_BY_PART,
          findings: claimComparisons(date, dayEnd).map(unequal),
        },
        {
          name: 'payments_to_ach_files',
          description: 'Each ACH payment is in one file at its amount, and each file has the totals of its entries.',
          noun: 'payments and files',
          order: PART_BY_PART,
          listsZeros: true,
          findings: [...fileComparisons(date).map(unequal), itemsInTransit(date, dayEnd)],
        },
        {
          name: 'journal_to_outstanding',
          description: 'The journal holds what is payable, outstanding, paid out and in clearing.',
          noun: 'payments and funds',
          order: PART_BY_PART,
          findings: journalComparisons(date, this.settings.journal).map(unequal),
        },
      ],
      handovers: handovers(today, this.calendars.zone.at(today, '00:00')),
    }));
  }
}
