import type { BusinessCalendar } from './business-calendar';
import type { Zone } from './zone';

/** The one source of business time. The sandbox injects a clock that can be moved. */
export class Clock {
  now(): Date {
    return new Date();
  }
}

/** The state's time zone and both of its calendars. */
export class Calendars {
  constructor(
    readonly zone: Zone,
    readonly banking: BusinessCalendar,
    readonly state: BusinessCalendar,
  ) {}
}
