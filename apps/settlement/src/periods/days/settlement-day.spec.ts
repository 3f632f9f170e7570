import { federalReserveCalendar } from '@fisc/calendar';
import { closesDue } from './settlement-day';

it.each([
  ['the first ever', '2027-01-05', null, ['2027-01-04']],
  ['a Saturday', '2027-01-09', '2027-01-07', ['2027-01-08']],
  ['a Monday', '2027-01-11', '2027-01-08', []],
  ['the day after a holiday', '2027-01-19', '2027-01-15', []],
  ['a return from downtime', '2027-01-20', '2027-01-13', ['2027-01-14', '2027-01-15', '2027-01-19']],
  ['a Christmas on Saturday', '2027-12-25', '2027-12-23', ['2027-12-24']],
])('finds the closes that are due on %s', (_, today, closedThrough, due) => {
  expect(closesDue(today, closedThrough, federalReserveCalendar())).toEqual(due);
});
