import { ageingOf } from './ageing';

const item = (since, type = 'expected_item', amountCents = 100) => ({
  type,
  id: since,
  description: '',
  since,
  amountCents,
});

it.each([
  ['2027-07-01', 0, 0],
  ['2027-06-23', 7, 0],
  ['2027-06-22', 8, 1],
  ['2027-05-31', 30, 1],
  ['2027-05-30', 31, 2],
  ['2027-04-01', 90, 2],
  ['2027-03-31', 91, 3],
])('on June 30, an item of %s is %i days old', (since, days, band) => {
  const { items, bands } = ageingOf([item(since)], '2027-06-30');
  expect([items[0].days, bands.findIndex(({ count }) => count === 1)]).toEqual([days, band]);
});

it('lets no amount cancel another', () => {
  const open = [item('2027-06-29'), item('2027-06-29', 'expected_item', -100), item('2027-06-29', 'bank_line', -7)];
  expect(ageingOf(open, '2027-06-30').bands[0]).toMatchObject({ count: 3, overdueCents: 200, unexplainedCents: 7 });
});
