import { DateTime, IANAZone } from 'luxon';
import { addDays, type IsoDate } from './dates';
import { dateOfMillis, isoTimeOf, timeOfMillis } from './iso-time';

/** A wall-clock time, `HH:MM`. */
export type TimeOfDay = string;

const QUARTER_HOUR_MS = 900_000;
const MOST_CACHED_OFFSETS = 10_000;

export const isTimeZone = (name: string): boolean => IANAZone.isValidZone(name);

/** Converts between instants and the wall clock of one time zone. */
export class Zone {
  private readonly zone: IANAZone;
  // Asking Intl costs more than the rest of a payment's rules, and offsets change only on a quarter hour.
  private readonly offsets = new Map<number, number>();

  constructor(readonly name: string) {
    this.zone = IANAZone.create(name);
  }

  dateOf(instant: Date): IsoDate {
    return dateOfMillis(this.wallClock(instant));
  }

  /** `HH:MM:SS` */
  timeOf(instant: Date): string {
    return timeOfMillis(this.wallClock(instant));
  }

  /** `2027-01-04T17:59:59-06:00` */
  format(instant: Date): string {
    const offset = Math.round(this.offsetAt(instant));
    const hoursAndMinutes = new Date(Math.abs(offset) * 60_000).toISOString().slice(11, 16);
    return `${isoTimeOf(new Date(this.wallClock(instant))).replace(/(\.000)?Z$/, '')}${offset < 0 ? '-' : '+'}${hoursAndMinutes}`;
  }

  at(date: IsoDate, time: TimeOfDay): Date {
    return DateTime.fromISO(`${date}T${time}`, { zone: this.zone }).toJSDate();
  }

  /** The first instant after `after` at which the wall clock shows `time` on a day that `isDue` accepts. */
  next(after: Date, time: TimeOfDay, isDue: (date: IsoDate) => boolean = () => true): Date {
    for (let date = this.dateOf(after); ; date = addDays(date, 1)) {
      if (!isDue(date)) continue;
      const instant = this.at(date, time);
      if (instant > after) return instant;
    }
  }

  /** The moment, in milliseconds, at which a clock in UTC shows the same. */
  private wallClock(instant: Date): number {
    return Math.trunc(instant.getTime() + this.offsetAt(instant) * 60_000);
  }

  private offsetAt(instant: Date): number {
    const quarter = Math.floor(instant.getTime() / QUARTER_HOUR_MS);
    let offset = this.offsets.get(quarter);
    if (offset === undefined) {
      if (this.offsets.size >= MOST_CACHED_OFFSETS) this.offsets.clear();
      offset = this.zone.offset(quarter * QUARTER_HOUR_MS);
      this.offsets.set(quarter, offset);
    }
    return offset;
  }
}
