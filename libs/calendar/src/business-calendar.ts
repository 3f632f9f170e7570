import { addDays, type IsoDate, weekdayOf } from './dates';
import { FEDERAL_RESERVE_HOLIDAYS, type HolidayRule, observedOn, type SaturdayHoliday } from './holidays';

/** Says which days are open: weekdays that are not holidays. */
export class BusinessCalendar {
  private readonly holidaysByYear = new Map<number, Set<IsoDate>>();

  constructor(
    private readonly rules: readonly HolidayRule[],
    private readonly saturday: SaturdayHoliday,
  ) {}

  isOpen(date: IsoDate): boolean {
    return weekdayOf(date) < 6 && !this.holidays(Number(date.slice(0, 4))).has(date);
  }

  /** Counts open days one by one, forwards or backwards. `date` itself need not be open. */
  add(date: IsoDate, openDays: number): IsoDate {
    let day = date;
    for (let left = Math.abs(openDays); left > 0;) {
      day = addDays(day, Math.sign(openDays));
      if (this.isOpen(day)) left -= 1;
    }
    return day;
  }

  onOrAfter(date: IsoDate): IsoDate {
    return this.isOpen(date) ? date : this.add(date, 1);
  }

  onOrBefore(date: IsoDate): IsoDate {
    return this.isOpen(date) ? date : this.add(date, -1);
  }

  private holidays(year: number): Set<IsoDate> {
    let dates = this.holidaysByYear.get(year);
    if (!dates) {
      // A holiday of a neighbouring year can be observed in this one.
      const years = [year - 1, year, year + 1].filter((each) => each >= 1000 && each <= 9999);
      dates = new Set(years.flatMap((each) => this.rules.map((rule) => observedOn(rule, each, this.saturday))));
      this.holidaysByYear.set(year, dates);
    }
    return dates;
  }
}

/** Banking days. The Federal Reserve stays open on the Friday before a Saturday holiday. */
export const federalReserveCalendar = (extraClosings: readonly HolidayRule[] = []): BusinessCalendar =>
  new BusinessCalendar([...FEDERAL_RESERVE_HOLIDAYS, ...extraClosings], 'unmoved');
