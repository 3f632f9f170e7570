import { depositMatched, depositUnmatched } from '@fisc/contracts';
import { ACCOUNT, bai2Text } from './bai2-text';
import { credit, debit, lines, openBankDesk } from './bank-desk';

const [DEPOSITS, IGNORED] = ['3000000003', '4000000004'];
let desk;

// Deposits go to an account of their own here.
beforeAll(async () => {
  const env = { FISC_DEPOSIT_ACCOUNT: DEPOSITS, FISC_IGNORED_ACCOUNTS: IGNORED, FISC_TYPE_CODE_NAMES: '935=Portal' };
  desk = await openBankDesk({ now: '2027-01-21T08:00:00-06:00', env });
});
afterAll(() => desk.stop());

const shown = async (day) => (await desk.linesOn(day)).map(({ amountCents, status }) => [amountCents, status]);
const count = async (contract, { id }) => (await desk.events(contract)).filter((e) => e.transferId === id).length;
const deposits = (day, openingCents, lines, more = {}) => ({ account: DEPOSITS, day, openingCents, lines, ...more });

it('reads several accounts, funds types, continuations and bank codes, as the specification spells them', async () => {
  const transfer = await desk.transfer(51_291, ['2027-01-02'], '2027-01-05');
  const file = await desk.apply(
    lines(
      '01,065300486,EXAMPLE,270105,0600,1,,,2/',
      '02,EXAMPLE,065300486,1,270104,2400,,2/',
      `03,00${DEPOSITS},USD,010,100000,,/`,
      '88,015,151291,,,100,51291,1,/',
      `16,935,51291,S,51291,0,0,REF1,,PORTAL, INC./DEPOSIT TO ${DEPOSITS}`,
      '88,BATCH 7',
      '49,353873,5/',
      `03,${ACCOUNT},USD,010,-500,,,015,-1700,,/`,
      '16,698,1200,V,270104,,REF2,,SERVICE CHARGE',
      '49,-1000,3/',
      `03,${IGNORED},USD,,,,/`,
      '16,301,7,,,,/',
      '49,7,3/',
      '98,352880,3,13/',
      '99,352880,1,15/',
    ),
  );
  expect(file).toMatchObject({ kind: 'statement', warnings: [expect.stringContaining('****0004')] });
  const found = await desk.linesOn('2027-01-04');
  expect(found).toMatchObject([
    { maskedAccount: '****0003', amountCents: 51_291, typeName: 'Portal', bankReference: 'REF1', status: 'matched' },
    { maskedAccount: '****0001', amountCents: -1200, text: 'SERVICE CHARGE', status: 'open' },
  ]);
  expect(await count(depositMatched, transfer)).toBe(1);
  expect(await desk.auditor.list('/v1/bank-accounts')).toMatchObject([
    { takesDeposits: true, makesPayments: false, closingCents: 151_291 },
    { takesDeposits: false, makesPayments: true, closingCents: -1700 },
  ]);
  const records = await desk.auditor.list(`/v1/bank-files/${file.id}/records`);
  expect(JSON.stringify([found, records])).not.toMatch(new RegExp(`${DEPOSITS}|${ACCOUNT}|${IGNORED}`));
});

it('counts a repeated file once, whether its bytes, its header or its references are new', async () => {
  const day = (references) =>
    deposits(
      '2027-01-05',
      151_291,
      references.map((bankReference) => credit(500, { bankReference })),
    );
  const text = bai2Text(day(['A', 'B']));
  const { id } = await desk.apply(text);
  expect(await desk.bfc.attempt('/v1/bank-files', Buffer.from(text))).toMatchObject({ status: 200, body: { id } });
  expect((await desk.state(day(['A', 'B']))).summary).toContain('0 new lines, 2 repeated');
  await desk.state(day(['C', 'D']));
  expect(await shown('2027-01-05')).toEqual([
    [500, 'open'],
    [500, 'open'],
  ]);
});

it("counts intraday files and the day's final one once, and matches only on that", async () => {
  const transfer = await desk.transfer(6000, ['2027-01-04'], '2027-01-06');
  const intraday = (lines) => desk.state(deposits('2027-01-06', undefined, lines, { isIntraday: true }));
  await intraday([credit(6000)]);
  await intraday([credit(6000), credit(9)]);
  expect(await shown('2027-01-06')).toEqual([
    [6000, 'provisional'],
    [9, 'provisional'],
  ]);
  expect(await count(depositMatched, transfer)).toBe(0);

  await desk.state(deposits('2027-01-06', 152_291, [credit(6000, { bankReference: 'FINAL' })]));
  await intraday([credit(6000), credit(10)]);
  expect([await shown('2027-01-06'), await count(depositMatched, transfer)]).toEqual([[[6000, 'matched']], 1]);
});

it('follows a correction, and a late copy of the old statement brings nothing back', async () => {
  const transfer = await desk.transfer(7000, ['2027-01-05'], '2027-01-07');
  await desk.state(deposits('2027-01-07', 158_291, [credit(7000), debit(91)]));
  await desk.state(deposits('2027-01-07', 158_291, [credit(700), debit(91)], { status: 3 }));
  expect(await count(depositUnmatched, transfer)).toBe(1);
  expect(await desk.openAlerts('statement_changed')).toHaveLength(1);

  await desk.state(deposits('2027-01-07', 158_291, [credit(7000), debit(91)]));
  expect(await shown('2027-01-07')).toEqual([
    [7000, 'withdrawn'],
    [-91, 'open'],
    [700, 'open'],
  ]);
  expect((await desk.bfc.list('/v1/bank-statements?from=2027-01-07'))[0]).toMatchObject({ closingCents: 158_900 });
  expect(await desk.openAlerts('statement_balance')).toEqual([]);
});

it('passes over test data, and withdraws a day that the bank deletes', async () => {
  const account = '5000000005';
  await desk.state({ account, day: '2026-12-30', lines: [credit(1)], status: 4 });
  expect(await shown('2026-12-30')).toEqual([]);
  await desk.state({ account, day: '2026-12-30', lines: [credit(2)] });
  await desk.state({ account, day: '2026-12-30', status: 2 });
  expect(await shown('2026-12-30')).toEqual([[2, 'withdrawn']]);
});

it('raises alerts for a missing day and for an opening balance that jumps, until that day comes', async () => {
  await desk.state(deposits('2027-01-11', 160_000, []));
  expect(await desk.openAlerts('statement_missing')).toMatchObject([
    { message: expect.stringContaining('2027-01-08') },
  ]);
  expect(await desk.openAlerts('statement_balance')).toMatchObject([
    { message: expect.stringContaining('opens with $1,600.00, but 2027-01-07 closed with $1,589.00') },
  ]);
  await desk.state(deposits('2027-01-08', 158_900, [credit(1100)]));
  expect([await desk.openAlerts('statement_missing'), await desk.openAlerts('statement_balance')]).toEqual([[], []]);
});

it('misses no day over a three-day weekend', async () => {
  await desk.state(...['12', '13', '14', '15', '19'].map((day) => deposits(`2027-01-${day}`, 160_000, [])));
  expect(await desk.openAlerts('statement_missing')).toEqual([]);
});

it("misses yesterday's statement at 09:00", async () => {
  await desk.moveTo('2027-01-21T09:00:00-06:00');
  expect(await desk.openAlerts('statement_missing', '0003')).toMatchObject([
    { message: expect.stringContaining('2027-01-20') },
  ]);
});

it("raises an alert when a day's lines do not lead to its closing balance", async () => {
  await desk.state(deposits('2027-01-20', 160_000, [credit(5)], { closingCents: 160_006 }));
  expect(await desk.openAlerts('statement_balance')).toMatchObject([
    { message: expect.stringContaining('closes with $1,600.06, but its lines lead to $1,600.05') },
  ]);
});

it('says that the daily proof cannot run without the other services', async () => {
  expect(await desk.openAlerts('proof_not_run', 'FISC_SPI_URL')).toHaveLength(1);
  expect(await desk.auditor.request('GET', '/v1/proofs/2027-01-20')).toMatchObject({ status: 503 });
});
