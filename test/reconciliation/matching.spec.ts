import { randomUUID } from 'node:crypto';
import { depositMatched, depositUnmatched, documentsApproved } from '@fisc/contracts';
import { refusal } from '../support/refusals';
import { credit, debit, openBankDesk, WHY } from './bank-desk';

const OTHER_ACCOUNT = '2000000002';
let desk;

// Each test has its own days and amounts, all in the past.
beforeAll(async () => {
  desk = await openBankDesk({ now: '2027-07-01T10:00:00-05:00' });
});
afterAll(() => desk.stop());

const about = async (contract, { id }) => (await desk.events(contract)).filter(({ transferId }) => transferId === id);
const bankDatesOf = async (transfer) => (await about(depositMatched, transfer)).map(({ bankDate }) => bankDate);
const statusesOn = async (day) => (await desk.linesOn(day)).map(({ status }) => status);
const ids = (all) => all.map(({ id }) => id);
const match = (lines, items, more = {}) =>
  desk.bfc.attempt('/v1/bank-matches', { lineIds: ids(lines), itemIds: ids(items), ...more });

describe('by itself', () => {
  it('a deposit matches on its exact amount, and a withdrawal on its debit', async () => {
    const deposit = await desk.transfer(51_291, ['2027-01-04'], '2027-01-06');
    const withdrawal = await desk.transfer(-1250, ['2027-01-04'], '2027-01-06');
    await desk.state({ day: '2027-01-06', lines: [credit(1250), credit(51_291), debit(1250), debit(51_291)] });
    expect(await statusesOn('2027-01-06')).toEqual(['open', 'matched', 'matched', 'open']);
    expect([await bankDatesOf(deposit), await bankDatesOf(withdrawal)]).toEqual([['2027-01-06'], ['2027-01-06']]);
  });

  // Friday January 15, then a weekend and Martin Luther King Day: expected on the 20th, and five more days end on the 27th.
  it.each([
    ['2027-01-15', 'open', 7001],
    ['2027-01-16', 'matched', 7002],
    ['2027-01-19', 'matched', 7003],
    ['2027-01-27', 'matched', 7004],
    ['2027-01-28', 'open', 7005],
  ])('the deposit for the Friday of a three-day weekend, shown on %s, is %s', async (day, status, cents) => {
    await desk.transfer(cents, ['2027-01-15'], '2027-01-20');
    await desk.state({ day, lines: [credit(cents)] });
    expect(await statusesOn(day)).toEqual([status]);
  });

  it('the window of several settlement days opens after the last', async () => {
    const transfer = await desk.transfer(7100, ['2027-02-13', '2027-02-14', '2027-02-15', '2027-02-16'], '2027-02-18');
    expect(await desk.itemsOf(transfer)).toMatchObject([{ firstDay: '2027-02-17', lastDay: '2027-02-25' }]);
  });

  it('two equal deposits on one day pay two equal transfers, and a third stays open', async () => {
    const first = await desk.transfer(20_000, ['2027-02-01'], '2027-02-03');
    const second = await desk.transfer(20_000, ['2027-02-02'], '2027-02-04');
    await desk.state({ day: '2027-02-04', lines: [credit(20_000), credit(20_000), credit(20_000)] });
    expect(await statusesOn('2027-02-04')).toEqual(['matched', 'matched', 'open']);
    expect([await bankDatesOf(first), await bankDatesOf(second)]).toEqual([['2027-02-04'], ['2027-02-04']]);
  });

  it('equal deposits on two days go to the oldest transfer first, in whatever order those were announced', async () => {
    const second = await desk.transfer(21_000, ['2027-02-09'], '2027-02-11');
    const first = await desk.transfer(21_000, ['2027-02-08'], '2027-02-10');
    await desk.state({ day: '2027-02-10', lines: [credit(21_000)] });
    await desk.state({ day: '2027-02-11', lines: [credit(21_000)] });
    expect([await bankDatesOf(first), await bankDatesOf(second)]).toEqual([['2027-02-10'], ['2027-02-11']]);
  });

  it('a deposit can come before the news of its transfer, which can come twice', async () => {
    await desk.state({ day: '2027-02-24', lines: [credit(22_000), credit(22_000)] });
    const transfer = await desk.transfer(22_000, ['2027-02-22'], '2027-02-24');
    await desk.transfer(22_000, ['2027-02-22'], '2027-02-24', transfer.id);
    expect(await statusesOn('2027-02-24')).toEqual(['matched', 'open']);
  });

  it("nothing matches on another account, or on a return's or a warrant's line", async () => {
    const transfer = await desk.transfer(23_000, ['2027-03-01'], '2027-03-03');
    await desk.state(
      { day: '2027-03-03', account: OTHER_ACCOUNT, lines: [credit(23_000)] },
      { day: '2027-03-03', lines: ['257', '395'].map((code) => ({ code, amountCents: 23_000 })) },
    );
    const lines = await desk.linesOn('2027-03-03');
    expect(lines.map(({ status }) => status)).toEqual(['open', 'open', 'open']);
    expect(await match([lines[0]], await desk.itemsOf(transfer))).toMatchObject(refusal(422, 'other_account'));
  });

  it('a transfer that its fee eats up needs no line', async () => {
    expect(await desk.itemsOf(await desk.transfer(0, ['2027-03-02'], '2027-03-04'))).toMatchObject([
      { status: 'matched' },
    ]);
  });

  it("an ACH file's payments and its reversals are one line each", async () => {
    const reversal = { kind: 'reversal', amountCents: 900, effectiveDate: '2027-03-09' };
    const entries = [30_000, 1000, { kind: 'prenote', amountCents: 0 }, reversal];
    const file = await desk.send(entries, { sentOn: '2027-03-08', effectiveDate: '2027-03-10' });
    await desk.state({ day: '2027-03-09', lines: [credit(900)] }, { day: '2027-03-10', lines: [debit(31_000)] });
    expect((await desk.itemsOf(file)).map((item) => [item.expectedOn, item.amountCents, item.status])).toEqual([
      ['2027-03-09', 900, 'matched'],
      ['2027-03-10', -31_000, 'matched'],
    ]);
  });
});

describe('a deposit that is one cent off', () => {
  let transfer, line, item, made;

  beforeAll(async () => {
    transfer = await desk.transfer(40_000, ['2027-04-05'], '2027-04-07');
    await desk.state({ day: '2027-04-07', lines: [credit(39_999, { text: 'PORTAL DEPOSIT' })] });
    [[line], [item]] = [await desk.linesOn('2027-04-07'), await desk.itemsOf(transfer)];
  });

  it('is never guessed, and each side has the other as its first candidate', async () => {
    expect([line.status, item.status, await bankDatesOf(transfer)]).toEqual(['open', 'overdue', []]);
    for (const path of [`/v1/bank-lines/${line.id}`, `/v1/expected-items/${item.id}`]) {
      const { data } = await desk.auditor.get(`${path}/candidates`);
      expect(data[0]).toMatchObject({ lineIds: [line.id], itemIds: [item.id], differenceCents: -1, daysApart: 0 });
    }
  });

  it('ages on both sides', async () => {
    const { items } = await desk.auditor.get('/v1/bank-ageing');
    expect(items.filter(({ since }) => since === '2027-04-07')).toMatchObject([
      { type: 'expected_item', id: item.id, days: 85, amountCents: 40_000 },
      { type: 'bank_line', id: line.id, days: 85, amountCents: 39_999 },
    ]);
    expect(await desk.auditor.get('/v1/bank-ageing?format=csv')).toMatch(/^2027-04-07,85,.*PORTAL DEPOSIT.*,399\.99/m);
  });

  it('is matched by staff only with a reason, and only once', async () => {
    expect(await match([line], [item])).toMatchObject(refusal(422, 'reason_required'));
    const answers = await Promise.all([match([line], [item], WHY), match([line], [item], WHY)]);
    expect(answers.map(({ status }) => status).sort()).toEqual([201, 409]);
    made = answers.find(({ status }) => status === 201).body;
    expect(made).toMatchObject({ kind: 'manual', bankCents: 39_999, differenceCents: -1, matchedBy: 'bfc', ...WHY });
    expect(await bankDatesOf(transfer)).toEqual(['2027-04-07']);
  });

  it('can be undone until a document is approved', async () => {
    const undo = () => desk.bfc.attempt(`/v1/bank-matches/${made.id}/undo`, WHY);
    expect(await undo()).toMatchObject({ status: 200, body: { status: 'undone' } });
    expect(await undo()).toMatchObject({ status: 409 });
    expect(await about(depositUnmatched, transfer)).toMatchObject([{ matchId: made.id }]);

    made = (await match([line], [item], WHY)).body;
    await desk.deliver(documentsApproved, transfer.id, { transferId: transfer.id, documentIds: [randomUUID()] });
    expect(await undo()).toMatchObject(refusal(409, 'documents_approved'));
  });
});

describe('staff', () => {
  it('match several transfers to one line', async () => {
    const transfers = [
      await desk.transfer(61_000, ['2027-05-03'], '2027-05-05'),
      await desk.transfer(62_003, ['2027-05-03'], '2027-05-05'),
    ];
    await desk.state({ day: '2027-05-05', lines: [credit(123_003)] });
    const [line] = await desk.linesOn('2027-05-05');
    const [{ lineIds, itemIds, differenceCents }] = (await desk.bfc.get(`/v1/bank-lines/${line.id}/candidates`)).data;
    expect(differenceCents).toBe(0);
    await desk.bfc.post('/v1/bank-matches', { lineIds, itemIds });
    for (const transfer of transfers) expect(await bankDatesOf(transfer)).toEqual(['2027-05-05']);
  });

  it('match several lines to one transfer, which is at the bank with the last of them', async () => {
    const transfer = await desk.transfer(170_011, ['2027-05-10'], '2027-05-12');
    await desk.state({ day: '2027-05-12', lines: [credit(100_000)] }, { day: '2027-05-13', lines: [credit(70_011)] });
    const [item] = await desk.itemsOf(transfer);
    const [{ lineIds, itemIds }] = (await desk.bfc.get(`/v1/expected-items/${item.id}/candidates`)).data;
    await desk.bfc.post('/v1/bank-matches', { lineIds, itemIds });
    expect([lineIds.length, await bankDatesOf(transfer)]).toEqual([2, ['2027-05-13']]);
  });

  it('undo an automatic match, which is not made again', async () => {
    const transfer = await desk.transfer(80_000, ['2027-05-17'], '2027-05-19');
    await desk.state({ day: '2027-05-19', lines: [credit(80_000)] });
    await desk.bfc.post(`/v1/bank-matches/${(await desk.itemsOf(transfer))[0].matchId}/undo`, WHY);
    await desk.state({ day: '2027-05-20', lines: [credit(80_000)] });
    expect([await statusesOn('2027-05-19'), await statusesOn('2027-05-20')]).toEqual([['open'], ['matched']]);
  });

  it('explain a bank charge, and can take that back', async () => {
    await desk.state({ day: '2027-05-28', lines: [{ code: '698', amountCents: 4500 }] });
    const [{ id }] = await desk.linesOn('2027-05-28');
    const explain = (body) => desk.bfc.attempt(`/v1/bank-lines/${id}/explain`, body);
    expect(await explain({ category: 'bank_charge' })).toMatchObject({ status: 400 });
    const { body } = await explain({ category: 'bank_charge', ...WHY });
    expect(body).toMatchObject({ status: 'explained', amountCents: -4500 });
    expect(await explain(WHY)).toMatchObject(refusal(409, 'wrong_state'));
    await desk.bfc.post(`/v1/bank-matches/${body.matchId}/undo`, WHY);
    expect(await statusesOn('2027-05-28')).toEqual(['open']);
  });

  it('cannot match a debit to a deposit, a line twice, or what does not exist', async () => {
    const items = await desk.itemsOf(await desk.transfer(90_000, ['2027-06-01'], '2027-06-03'));
    await desk.state({ day: '2027-06-03', lines: [debit(90_000)] });
    const [line] = await desk.linesOn('2027-06-03');
    expect(await match([line], items, WHY)).toMatchObject(refusal(422, 'other_direction'));
    expect(await match([line, line], items, WHY)).toMatchObject({ status: 400 });
    expect(await match([{ id: randomUUID() }], items, WHY)).toMatchObject({ status: 404 });
  });
});
