import { DateTime, Settings } from 'luxon';

/** Every time is shown and typed in the state's zone, wherever the browser is. */
export function setZone(zone: string): void {
  Settings.defaultZone = zone;
  Settings.defaultLocale = 'en-US';
}

const shown = (format: string) => (iso: string) => DateTime.fromISO(iso).toFormat(format);

export const isDate = (text: string) => /^\d{4}-\d\d-\d\d$/.test(text);
export const isTime = (text: string) => /^\d{4}-\d\d-\d\dT[\d:.]+(Z|[+-]\d\d:\d\d)$/.test(text);

export const showDate = shown('MMM d, yyyy');
export const showDay = shown('ccc, MMM d');
export const showLongDate = shown('cccc, MMMM d, yyyy');
export const showTime = shown('MMM d, yyyy, HH:mm');
export const showClock = shown('HH:mm ZZZZ');
export const showMoment = (iso: string) => (isDate(iso) ? showDate(iso) : showTime(iso));

/** Spells out the dates in a sentence. One that is part of a file's name or a reference stays as it is. */
export const plainDates = (text: string): string =>
  text.replace(/(?<=^|[ (])\d{4}-\d\d-\d\d(?=[.,:;)]?( |$))/g, (date) =>
    DateTime.fromISO(date).isValid ? showDate(date) : date,
  );

/** As a `datetime-local` input holds it, and back. */
export const toWallClock = shown("yyyy-MM-dd'T'HH:mm");
export const fromWallClock = (typed: string) => DateTime.fromISO(typed).toISO({ suppressMilliseconds: true });

export const addDays = (date: string, days: number) => DateTime.fromISO(date).plus({ days }).toFormat('yyyy-MM-dd');

export interface Deadline {
  text: string;
  isNear: boolean;
}

/** A deadline that is only a date lasts to the end of that day. */
export function deadlineOf(due: string, now: string): Deadline {
  const [start, today] = [DateTime.fromISO(due), DateTime.fromISO(now)];
  const days = start.startOf('day').diff(today.startOf('day'), 'days').days;
  const day = days === 0 ? 'Today' : days === 1 ? 'Tomorrow' : showDay(due);
  const text = isDate(due) ? day : `${day}, ${start.toFormat('HH:mm')}`;
  const isPast = (isDate(due) ? start.endOf('day') : start) < today;
  return { text: isPast ? `Overdue: ${text}` : text, isNear: days <= 0 };
}
