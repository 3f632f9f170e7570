import { federalReserveCalendar } from '@fisc/calendar';
import { isLate, lastFileOn } from './reversal-window';

it.each([
  ['2027-01-19', '2027-01-25'],
  ['2027-01-14', '2027-01-21'],
])('reverses a payment that settled on %s until the night of %s', (settledOn, last) => {
  expect(lastFileOn(settledOn, federalReserveCalendar())).toBe(last);
});

it.each([
  ['2027-01-19', false],
  ['2027-01-20', true],
])('marks a request of %s for a payment of January 14 late: %s', (requestedOn, late) => {
  expect(isLate('2027-01-14', requestedOn, 5)).toBe(late);
});
