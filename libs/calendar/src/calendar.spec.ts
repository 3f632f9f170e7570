import { BusinessCalendar, federalReserveCalendar, fiscalYearOf, isIsoDate, MISSISSIPPI_HOLIDAYS, Zone } from '.';

const banking = federalReserveCalendar();
const chicago = new Zone('America/Chicago');

it.each([
  ['2001-04-03', '2001-04-05'],
  ['2027-01-14', '2027-01-19'],
  ['2027-07-01', '2027-07-06'],
  ['2027-12-22', '2027-12-24'],
])('counts two banking days from %s to %s, and back', (sent, settles) => {
  expect([banking.add(sent, 2), banking.add(settles, -2)]).toEqual([settles, sent]);
});

it.each([
  ['2027-06-18', true],
  ['2027-12-31', true],
  ['2027-07-05', false],
  ['2027-05-31', false],
  ['2027-10-11', false],
  ['2027-11-25', false],
  ['2027-04-26', true],
])('the Federal Reserve on %s is open: %s', (date, open) => {
  expect(banking.isOpen(date)).toBe(open);
});

it("keeps the state's own holidays, wherever it moves a Saturday's", () => {
  const state = (saturday) => new BusinessCalendar([...MISSISSIPPI_HOLIDAYS, '2027-11-26'], saturday);
  const closed = (saturday) =>
    ['2027-04-26', '2027-10-11', '2027-11-26', '2027-12-24', '2027-12-27', '2027-12-31'].filter(
      (date) => !state(saturday).isOpen(date),
    );
  expect(closed('monday')).toEqual(['2027-04-26', '2027-11-26', '2027-12-27']);
  expect(closed('friday')).toEqual(['2027-04-26', '2027-11-26', '2027-12-24', '2027-12-31']);
});

it('follows daylight saving', () => {
  expect(chicago.format(new Date('2027-07-06T23:00:00Z'))).toBe('2027-07-06T18:00:00-05:00');
  expect(chicago.format(new Date('2027-01-05T00:00:00.250Z'))).toBe('2027-01-04T18:00:00.250-06:00');
  expect(chicago.next(new Date('2027-03-13T19:00:00Z'), '13:00')).toEqual(new Date('2027-03-14T18:00:00Z'));
});

it('ends the fiscal year on June 30', () => {
  expect([fiscalYearOf('2027-06-30', 7), fiscalYearOf('2027-07-01', 7)]).toEqual([2027, 2028]);
});

it('knows which dates exist', () => {
  expect(['2028-02-29', '2027-02-29', '2027-13-01', '27-01-01'].map(isIsoDate)).toEqual([true, false, false, false]);
});
