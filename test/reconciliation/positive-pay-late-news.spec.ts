import { bai2Text, netOf } from './bai2-text';
import { credited, openWarrantDesk, paid } from './warrant-desk';

let fisc, desk;
beforeAll(async () => {
  ({ fisc, desk } = await openWarrantDesk());
  await desk.nextMorning();
});
afterAll(() => fisc.stop());

async function expectBooksToAgree() {
  expect((await desk.proof()).items).toEqual([]);
  const { accounts } = await fisc.auditor.get(`/v1/bank-reconciliations/${desk.today.slice(0, 7)}`);
  expect(accounts).toMatchObject([{ differenceCents: 0, unbooked: [] }]);
}

/** Ends a day on which `lines` happened. Answers its statement, and what the bank first sent with `wrong` lines. */
async function misstatedDay(wrong, lines) {
  const right = await desk.endDay(lines);
  const first = { ...right, lines: wrong, closingCents: right.openingCents + netOf(wrong) };
  await desk.receive(first);
  return { right, first };
}

describe('a warrant that is presented on its last valid day', () => {
  it.each(['before', 'after'])('is paid, when the statement comes %s the news of its expiry', async (order) => {
    const warrant = desk.print();
    const statement = await desk.endDay([paid(warrant)]);
    await desk.announce([{ ...warrant, expiresOn: desk.today }]);
    if (order === 'before') await desk.receive(statement);
    await desk.void(warrant, { reason: 'expired', reissue: true });
    if (order === 'after') await desk.receive(statement);
    await desk.nextMorning();

    const { cleared, voids } = await desk.news(warrant);
    expect([await desk.exceptionsOf(warrant), voids]).toEqual([[], []]);
    expect(cleared.at(-1)).toMatchObject({ clearedOn: statement.day, byDecision: true });
    await expectBooksToAgree();
  });
});

describe('a corrected statement', () => {
  it.each(['open', 'pay', 'return'])('mends a misread number, after the choice: %s', async (choice) => {
    const warrant = await desk.issue();
    const misread = { ...warrant, number: `8${warrant.number}` };
    const { right, first } = await misstatedDay([paid(misread)], [paid(warrant)]);
    if (choice !== 'open') await desk.decide(misread, choice);
    await desk.receive({ ...right, status: 3 });
    await desk.receive(first);

    expect(await desk.exceptionsOf(misread)).toMatchObject([{ awaitsDecision: false, bankLineId: null }]);
    expect(await desk.news(warrant)).toMatchObject({ cleared: [{ clearedOn: right.day }], returned: [] });
    await expectBooksToAgree();
  });

  it('makes a warrant outstanding again that was never paid, but not on a deletion alone', async () => {
    const [unpaid, good] = [await desk.issue(), await desk.issue()];
    const { right } = await misstatedDay([paid(unpaid), paid(good)], [paid(good)]);
    await desk.receive({ day: right.day, status: 2 });
    expect((await desk.news(unpaid)).returned).toEqual([]);
    await desk.receive(right);
    expect([await desk.news(unpaid), await desk.news(good)]).toMatchObject([{ returned: [{}] }, { returned: [] }]);
    await expectBooksToAgree();

    await desk.void(unpaid, { reissue: true });
    await desk.nextMorning();
    expect((await desk.news(unpaid)).voids).toMatchObject([{ mayReissue: true }]);
  });

  it('makes a warrant paid again whose credit was never given', async () => {
    const warrant = await desk.issue();
    await desk.nextMorning(paid(warrant));
    const { right } = await misstatedDay([credited(warrant)], []);
    await desk.receive({ ...right, status: 3 });
    expect(await desk.news(warrant)).toMatchObject({ cleared: [{}, {}], returned: [{}] });
    await expectBooksToAgree();
  });
});

describe('a reissue waits for the statement on which the original was paid', () => {
  async function expectToWait(warrant, missing) {
    expect((await desk.news(warrant)).voids).toEqual([]);
    await desk.receive(missing);
    await desk.decide(warrant, 'pay');
    expect(await desk.news(warrant)).toMatchObject({ cleared: [{}], voids: [] });
  }

  it('when the bank states only closing balances', async () => {
    const warrant = await desk.issue();
    const missing = await desk.endDay([paid(warrant)]);
    await desk.void(warrant, { reissue: true });
    const text = bai2Text({ ...(await desk.endDay()), openingCents: 0 }).replace('010,0,,,', '');
    expect(await fisc.bfc.post('/v1/bank-files', Buffer.from(text))).toMatchObject({ status: 'applied' });
    await fisc.settle();
    await expectToWait(warrant, missing);
  });

  it('when the bank has deleted its first version', async () => {
    const warrant = await desk.issue();
    const { right } = await misstatedDay([], [paid(warrant)]);
    await desk.receive({ day: right.day, status: 2 });
    await desk.void(warrant, { reissue: true });
    await desk.nextMorning();
    await expectToWait(warrant, right);
  });
});

it('takes a credit whose debit is on a statement that comes later', async () => {
  const forged = { number: '777', amountCents: 7700 };
  const late = await desk.endDay([paid(forged)]);
  await desk.nextMorning(credited(forged));
  await desk.receive(late);
  expect(await desk.exceptionsOf(forged)).toMatchObject([{ status: 'returned', decidedBy: 'bank' }]);
  await expectBooksToAgree();
});

it("takes a reported item that the bank posts after the decision for that item, even over a month's end", async () => {
  desk.today = '2027-01-29';
  const warrant = await desk.issue();
  await desk.nextMorning();
  await desk.reportExceptions(`${warrant.number},123.45,2027-01-29,Signature,`);
  await desk.decide(warrant, 'pay');
  await desk.nextMorning(paid(warrant));
  expect(await desk.exceptionsOf(warrant)).toMatchObject([{ status: 'paid', bankLineId: expect.any(String) }]);
  expect((await fisc.auditor.get('/v1/bank-reconciliations/2027-01')).accounts).toMatchObject([{ differenceCents: 0 }]);
  await expectBooksToAgree();
});

it('lets staff pay an item whose return the bank did not carry out, once its money is overdue', async () => {
  const warrant = await desk.issue();
  await desk.nextMorning(paid(warrant, { text: 'PAYEE: Sample Stranger' }));
  await desk.decide(warrant, 'return');
  for (let day = 0; day < 3; day += 1) {
    expect((await desk.decide(warrant, 'pay')).status).toBe(409);
    await desk.nextMorning();
  }
  expect((await desk.proof()).differenceCents).toBe(12_345);
  expect((await desk.decide(warrant, 'pay')).body).toMatchObject({ status: 'paid', awaitsDecision: false });
  expect((await desk.news(warrant)).cleared).toMatchObject([{ byDecision: true }]);
  await expectBooksToAgree();
});
