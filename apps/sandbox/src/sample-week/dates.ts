import { addDays, type Calendars, daysBetween, type IsoDate, type TimeOfDay } from '@fisc/calendar';

/** A wall-clock time as the examples give it, such as `2027-01-04T09:00`. */
export type SampleTime = `${IsoDate}T${TimeOfDay}`;

const MONDAY = '2027-01-04';
const WEEKDAYS = [0, 1, 2, 3, 4, 7];
/** The vendors' prenotes need more than two weeks before the week itself. */
export const FIRST_TIME = '2026-12-18T09:00';
export const LAST_TIME = '2027-01-11T07:30';

/** The examples' dates, moved by whole weeks. */
export class SampleDates {
  constructor(
    readonly calendars: Calendars,
    readonly weeks: number,
  ) {}

  /** The latest week that is over at `time` and has no holiday. */
  static endingBy(time: Date, calendars: Calendars): SampleDates {
    for (let weeks = Math.floor(daysBetween(MONDAY, calendars.zone.dateOf(time)) / 7); ; weeks -= 1) {
      const dates = new SampleDates(calendars, weeks);
      const days = WEEKDAYS.map((day) => addDays(dates.day(MONDAY), day));
      const isPlain = days.every((day) => calendars.banking.isOpen(day) && calendars.state.isOpen(day));
      if (isPlain && dates.instant(LAST_TIME) <= time) return dates;
    }
  }

  day(date: IsoDate): IsoDate {
    return addDays(date, this.weeks * 7);
  }

  instant(time: SampleTime): Date {
    return this.calendars.zone.at(this.day(time.slice(0, 10)), time.slice(11));
  }

  /** Moves every ISO date and time in a text. */
  moveAll(text: string): string {
    return text.replace(/(\d{4}-\d\d-\d\d)(?:T([\d:]{8})[+-]\d\d:\d\d)?/g, (_, date: string, time?: string) =>
      time ? this.calendars.zone.format(this.instant(`${date}T${time}`)) : this.day(date),
    );
  }
}
