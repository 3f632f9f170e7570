import { addDays, type BusinessCalendar, type IsoDate, type TimeOfDay, type Zone } from '@fisc/calendar';

/** A settlement day runs from `endsAt` on the day before to just before `endsAt`, by the wall clock. */
export function settlementDayOf(instant: Date, zone: Zone, endsAt: TimeOfDay): IsoDate {
  const date = zone.dateOf(instant);
  return zone.timeOf(instant) < endsAt ? date : addDays(date, 1);
}

/**
 * The last day of each close that is due. That is the latest banking day before today, and after downtime also those
 * that were missed, since the processor made a transfer for each.
 */
export function closesDue(today: IsoDate, closedThrough: IsoDate | null, banking: BusinessCalendar): IsoDate[] {
  const last = banking.add(today, -1);
  const due = [];
  for (let day = closedThrough ? banking.add(closedThrough, 1) : last; day <= last; day = banking.add(day, 1)) {
    due.push(day);
  }
  return due;
}
