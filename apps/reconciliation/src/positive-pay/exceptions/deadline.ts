import type { Calendars, IsoDate, TimeOfDay } from '@fisc/calendar';

/**
 * The bank can return an item until the end of the banking day after presentment, and staff have until `time` on that
 * day. One that we hear of later gets the next such time, so that a person still sees it first.
 */
export function deadlineOf(presentedOn: IsoDate, now: Date, time: TimeOfDay, { zone, banking }: Calendars) {
  const returnableUntil = banking.add(presentedOn, 1);
  const usual = zone.at(returnableUntil, time);
  return { returnableUntil, decideBy: usual > now ? usual : zone.next(now, time, (date) => banking.isOpen(date)) };
}
