import { calendarsOf } from '@fisc/service';
import { loadSettings } from '@fisc/settings';
import { SampleDates } from './dates';

const calendars = calendarsOf(loadSettings({}));

it.each([
  ['2027-01-11T07:30:00-06:00', '2027-01-04', 'the week is just over'],
  ['2027-01-11T07:29:00-06:00', '2026-12-14', "the two weeks before hold Christmas and New Year's Day"],
  ['2027-01-20T12:00:00-06:00', '2027-01-04', 'January 18 is a holiday'],
  ['2031-08-14T12:00:00-05:00', '2031-08-04', 'years later'],
])('a week that ends by %s begins on %s: %s', (time, monday) => {
  expect(SampleDates.endingBy(new Date(time), calendars).day('2027-01-04')).toBe(monday);
});

it('keeps the wall-clock time when it moves into daylight saving', () => {
  expect(new SampleDates(calendars, 26).moveAll('2027-01-04,"2027-01-05T17:30:00-06:00"')).toBe(
    '2027-07-05,"2027-07-06T17:30:00-05:00"',
  );
});
