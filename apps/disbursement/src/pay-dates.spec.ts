import { federalReserveCalendar, Zone } from '@fisc/calendar';
import { PayDates } from './pay-dates';

const dates = new PayDates(
  { zone: new Zone('America/Chicago'), banking: federalReserveCalendar() },
  { disbursement: { payCycleAt: '19:00', settlementDays: 2 } },
);

it.each([
  ['2001-04-03', '2001-04-05'],
  ['2027-01-14', '2027-01-19'],
  ['2027-07-01', '2027-07-06'],
  ['2027-12-22', '2027-12-24'],
])('settles a file of %s on %s', (sentOn, settlesOn) => {
  expect(dates.creditEffectiveOn(sentOn)).toBe(settlesOn);
  expect(dates.cycleFor(settlesOn)).toBe(sentOn);
});

it.each([
  ['2027-01-14T18:59:59-06:00', '2027-01-14'],
  ['2027-01-14T19:00:00-06:00', '2027-01-15'],
  ['2027-01-15T19:00:00-06:00', '2027-01-19'],
])('at %s, the next cycle is on %s', (now, date) => {
  expect(dates.nextCycleOn(new Date(now))).toBe(date);
});

it.each([
  ['2027-01-14', false],
  ['2027-01-15', false],
  ['2027-01-16', true],
  ['2027-01-19', true],
])('on %s, a file that is effective on January 19 is stale: %s', (today, isStale) => {
  expect(dates.isStale('2027-01-19', today)).toBe(isStale);
});
