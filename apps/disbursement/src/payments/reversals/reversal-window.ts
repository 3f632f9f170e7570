import { type BusinessCalendar, daysBetween, type IsoDate } from '@fisc/calendar';

/** Nacha: a reversal settles within five banking days of the payment. */
const WINDOW_BANKING_DAYS = 5;

/** The last night's file that can carry a reversal, whose debit is effective the next banking day. */
export const lastFileOn = (settledOn: IsoDate, banking: BusinessCalendar): IsoDate =>
  banking.add(settledOn, WINDOW_BANKING_DAYS - 1);

export const isLate = (issuedOn: IsoDate, requestedOn: IsoDate, lateDays: number): boolean =>
  daysBetween(issuedOn, requestedOn) > lateDays;
