import { checkBudgetYear } from './budget-year';

const terms = { firstMonth: 7, lapseEndsOn: '08-31' };

it.each([
  [2027, null, '2027-06-30'],
  [2027, null, '2027-08-31'],
  [2028, '2027-07-01', '2027-06-15'],
])('charges %i, scheduled for %s, on %s', (year, scheduledOn, today) => {
  expect(() => checkBudgetYear(year, scheduledOn, today, terms)).not.toThrow();
});

it.each([
  [2027, '2027-09-01', 'only until 2027-08-31'],
  [2028, '2027-06-30', 'starts on 2027-07-01'],
])('refuses %i on %s', (year, today, words) => {
  expect(() => checkBudgetYear(year, null, today, terms)).toThrow(words);
});
