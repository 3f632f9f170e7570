import { addDays, type IsoDate, isIsoDate, weekdayOf } from './dates';

/**
 * `07-04` falls on that date each year, `09-mon-1` on September's first Monday, `05-mon-last` on May's last, and
 * `2027-11-26` once, for a day that a governor proclaims.
 */
export type HolidayRule = string;
export type SaturdayHoliday = 'unmoved' | 'friday' | 'monday';

const WEEKDAYS = ['mon', 'tue', 'wed', 'thu', 'fri'];
const NTH_WEEKDAY = /^(0[1-9]|1[0-2])-(mon|tue|wed|thu|fri)-([1-4]|last)$/;
const SATURDAY_SHIFT = { unmoved: 0, friday: -1, monday: 2 };
const EVERYWHERE = ['01-01', '01-mon-3', '02-mon-3', '05-mon-last', '07-04', '09-mon-1', '11-11', '11-thu-4', '12-25'];

export const FEDERAL_RESERVE_HOLIDAYS: HolidayRule[] = [...EVERYWHERE, '06-19', '10-mon-2'];
export const MISSISSIPPI_HOLIDAYS: HolidayRule[] = [...EVERYWHERE, '04-mon-last'];

export const isHolidayRule = (rule: string): boolean =>
  NTH_WEEKDAY.test(rule) || isIsoDate(rule) || isIsoDate(`2001-${rule}`);

/** The day on which offices close for a holiday of that year. A Sunday holiday moves to Monday. */
export function observedOn(rule: HolidayRule, year: number, saturday: SaturdayHoliday): IsoDate {
  if (isIsoDate(rule)) return rule;
  const [, month, weekday, nth] = NTH_WEEKDAY.exec(rule) ?? [];
  if (month && weekday) {
    const start = `${year}-${month}-01`;
    const first = addDays(start, (WEEKDAYS.indexOf(weekday) + 8 - weekdayOf(start)) % 7);
    if (nth !== 'last') return addDays(first, 7 * (Number(nth) - 1));
    const fifth = addDays(first, 28);
    return fifth.slice(5, 7) === month ? fifth : addDays(first, 21);
  }
  const date = `${year}-${rule}`;
  if (weekdayOf(date) === 6) return addDays(date, SATURDAY_SHIFT[saturday]);
  return weekdayOf(date) === 7 ? addDays(date, 1) : date;
}
