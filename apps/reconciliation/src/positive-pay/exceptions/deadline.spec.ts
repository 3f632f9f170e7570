import { Calendars, federalReserveCalendar, Zone } from '@fisc/calendar';
import { deadlineOf } from './deadline';

const calendars = new Calendars(new Zone('America/Chicago'), federalReserveCalendar(), federalReserveCalendar());

it.each([
  ['2027-01-04', '2027-01-04T09:00-06:00', '2027-01-05', '2027-01-05T11:00-06:00'],
  ['2027-01-15', '2027-01-16T05:00-06:00', '2027-01-19', '2027-01-19T11:00-06:00'],
  ['2027-03-12', '2027-03-12T20:00-06:00', '2027-03-15', '2027-03-15T11:00-05:00'],
  ['2027-01-04', '2027-01-05T11:00-06:00', '2027-01-05', '2027-01-06T11:00-06:00'],
])('gives an item of %s, heard of at %s, its deadline', (presentedOn, now, returnableUntil, decideBy) => {
  expect(deadlineOf(presentedOn, new Date(now), '11:00', calendars)).toEqual({
    returnableUntil,
    decideBy: new Date(decideBy),
  });
});
