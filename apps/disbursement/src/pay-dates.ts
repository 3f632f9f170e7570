import { addDays, Calendars, type IsoDate, laterOf } from '@fisc/calendar';
import { Settings } from '@fisc/settings';
import type { Scene } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';

/** Nacha: live entries may follow on the third banking day after a prenote settles. */
const PRENOTE_BANKING_DAYS = 3;

/** The dates that follow from the nightly cycle and the Federal Reserve's calendar. */
@Injectable()
export class PayDates {
  constructor(
    private readonly calendars: Calendars,
    private readonly settings: Settings,
  ) {}

  /** The date of the next cycle that has not yet run. */
  nextCycleOn(now: Date): IsoDate {
    const { zone } = this.calendars;
    const today = zone.dateOf(now);
    return this.processedOn(zone.timeOf(now) < this.settings.disbursement.payCycleAt ? today : addDays(today, 1));
  }

  /** The bank takes up a file on the banking day on which it is sent, or on the next. */
  processedOn(sentOn: IsoDate): IsoDate {
    return this.calendars.banking.onOrAfter(sentOn);
  }

  /** A payroll deposit is effective on its pay date, or as near to it as the bank allows. */
  creditEffectiveOn(sentOn: IsoDate, payDate: IsoDate | null = null): IsoDate {
    const { banking } = this.calendars;
    const usual = banking.add(this.processedOn(sentOn), this.settings.disbursement.settlementDays);
    if (!payDate || payDate >= usual) return usual;
    return laterOf(banking.onOrBefore(payDate), this.nextDayEffectiveOn(sentOn));
  }

  nextDayEffectiveOn(sentOn: IsoDate): IsoDate {
    return this.calendars.banking.add(this.processedOn(sentOn), 1);
  }

  /** The night whose file settles on a pay date, or on the last banking day before it. */
  cycleFor(payDate: IsoDate): IsoDate {
    const { banking } = this.calendars;
    return banking.add(banking.onOrBefore(payDate), -this.settings.disbursement.settlementDays);
  }

  prenotePassesOn(settlesOn: IsoDate): IsoDate {
    return this.calendars.banking.add(settlesOn, PRENOTE_BANKING_DAYS);
  }

  /** An effective date that is not in the future would make the entries Same Day ACH. */
  isStale(effectiveDate: IsoDate, today: IsoDate): boolean {
    return effectiveDate <= this.processedOn(today);
  }
}

export const payDatesOf = ({ calendars, settings }: Scene): PayDates => new PayDates(calendars, settings);
