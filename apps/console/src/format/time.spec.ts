import { deadlineOf, plainDates, fromWallClock, setZone, showMoment } from './time';

beforeAll(() => setZone('America/Chicago'));

it.each([
  ['2027-01-05T00:30:00Z', 'Jan 4, 2027, 18:30'],
  ['2027-07-06T23:00:00Z', 'Jul 6, 2027, 18:00'],
  ['2027-01-04', 'Jan 4, 2027'],
])("shows %s in the state's zone", (iso, shown) => {
  expect(showMoment(iso)).toBe(shown);
});

it.each([
  ['2027-01-04T09:00', '2027-01-04T09:00:00-06:00'],
  ['2027-07-06T09:00', '2027-07-06T09:00:00-05:00'],
])("gives a typed %s the state's offset", (typed, iso) => {
  expect(fromWallClock(typed)).toBe(iso);
});

it.each([
  ['2027-01-05T17:00:00Z', 'Today, 11:00', true],
  ['2027-01-05T14:00:00Z', 'Overdue: Today, 08:00', true],
  ['2027-01-06T17:00:00Z', 'Tomorrow, 11:00', false],
  ['2027-01-05', 'Today', true],
  ['2027-01-04', 'Overdue: Mon, Jan 4', true],
  ['2027-01-11', 'Mon, Jan 11', false],
])('on the morning of January 5, calls the deadline %s %j', (due, text, isNear) => {
  expect(deadlineOf(due, '2027-01-05T09:00:00-06:00')).toEqual({ text, isNear });
});

it.each([
  ['The deposit for 2027-01-07, expected on 2027-01-11.', 'The deposit for Jan 7, 2027, expected on Jan 11, 2027.'],
  ['statement-2027-01-08.bai2', 'statement-2027-01-08.bai2'],
  ['Invoice 2027-01-08-A', 'Invoice 2027-01-08-A'],
  ['Invoice 2027-13-45', 'Invoice 2027-13-45'],
])('spells out the dates, and only those, in %s', (text, shown) => {
  expect(plainDates(text)).toBe(shown);
});
