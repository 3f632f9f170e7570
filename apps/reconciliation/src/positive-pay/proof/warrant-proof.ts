import { addDays, Calendars, Clock, type IsoDate } from '@fisc/calendar';
import { sql } from '@fisc/database';
import type { Check } from '@fisc/proof';
import { Settings } from '@fisc/settings';
import { Injectable } from '@nestjs/common';
import { againstBank, againstFiles, outstandingOn } from './findings';

/** The daily proof's comparison of warrants with positive pay and the bank. */
@Injectable()
export class WarrantProof {
  constructor(
    private readonly clock: Clock,
    private readonly calendars: Calendars,
    private readonly settings: Settings,
  ) {}

  check(date: IsoDate): Check {
    const endOfDay = this.calendars.zone.at(addDays(date, 1), '00:00');
    const asOf = Math.min(endOfDay.getTime(), this.clock.now().getTime());
    const dueIfQueuedBy = new Date(asOf - this.settings.positivePay.withinMinutes * 60_000);
    const outstanding = sql`
      SELECT 'disbursement', disbursement_id::text, 'Warrant ' || number || ' has not been presented.', amount_cents, false
      FROM (${outstandingOn(date)}) w`;
    return {
      name: 'warrants_to_bank',
      description: "Warrants agree with the positive-pay files and with the bank's paid items.",
      noun: 'warrants',
      findings: [againstFiles(date, dueIfQueuedBy), ...againstBank(date), outstanding],
    };
  }
}
