import { Zone } from '@fisc/calendar';
import { timelineOf } from './timeline';

const zone = new Zone('America/Chicago');
const timeline = (...steps) =>
  timelineOf(
    steps.map(([type, at]) => ({ type, at, id: type, description: type, amountCents: null })),
    zone,
  );

it.each([
  ['by instant, whatever the offset', ['match', '2027-01-04T09:00:00-06:00'], ['file', '2027-01-04T14:59:00.000Z']],
  ["by the state's day, not that of UTC", ['journal', '2027-01-04'], ['file', '2027-01-05T01:00:00.000Z']],
  ['a day before the next one', ['match', '2027-01-05T00:00:00-06:00'], ['bank_line', '2027-01-04']],
  ['an issue before all else of its day', ['file', '2027-01-04T00:00:00-06:00'], ['disbursement', '2027-01-04']],
  [
    'the repeated hour of a change of clocks',
    ['match', '2027-11-07T01:10:00-06:00'],
    ['file', '2027-11-07T01:50:00-05:00'],
  ],
])('orders %s', (_, later, earlier) => {
  expect(timeline(later, earlier).map(({ type }) => type)).toEqual([earlier[0], later[0]]);
});

it("keeps the steps of one instant as given, and shows it on the state's clock", () => {
  expect(timeline(['transfer', '2027-07-06T18:00:00.000Z'], ['document', '2027-07-06T13:00:00-05:00'])).toMatchObject([
    { type: 'transfer', at: '2027-07-06T13:00:00-05:00' },
    { type: 'document', at: '2027-07-06T13:00:00-05:00' },
  ]);
});
