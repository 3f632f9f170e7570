import { dateOfMillis, DAY_MS } from './iso-time';

/** A calendar date, `YYYY-MM-DD`. Such strings sort and compare in date order. */
export type IsoDate = string;

const toMillis = (date: IsoDate) => Date.parse(`${date}T00:00:00Z`);

export function isIsoDate(text: string): boolean {
  const millis = /^\d{4}-\d\d-\d\d$/.test(text) ? toMillis(text) : NaN;
  return !Number.isNaN(millis) && dateOfMillis(millis) === text;
}

export const addDays = (date: IsoDate, days: number): IsoDate => dateOfMillis(toMillis(date) + days * DAY_MS);
export const daysBetween = (from: IsoDate, to: IsoDate): number => (toMillis(to) - toMillis(from)) / DAY_MS;
export const laterOf = (a: IsoDate, b: IsoDate): IsoDate => (a > b ? a : b);

/** 1 for Monday to 7 for Sunday. */
export const weekdayOf = (date: IsoDate): number => new Date(toMillis(date)).getUTCDay() || 7;

/** A fiscal year is named for the calendar year in which it ends: July 2026 to June 2027 is 2027. */
export function fiscalYearOf(date: IsoDate, firstMonth: number): number {
  const year = Number(date.slice(0, 4));
  return firstMonth > 1 && Number(date.slice(5, 7)) >= firstMonth ? year + 1 : year;
}

export function fiscalYearStart(fiscalYear: number, firstMonth: number): IsoDate {
  return `${firstMonth > 1 ? fiscalYear - 1 : fiscalYear}-${String(firstMonth).padStart(2, '0')}-01`;
}
