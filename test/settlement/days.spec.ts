import { randomUUID } from 'node:crypto';
import { depositMatched, depositUnmatched } from '@fisc/contracts';
import { total } from '../support/sums';
import { at, linesOf, openPortal } from './portal-world';

let fisc, world;
beforeAll(async () => {
  ({ fisc, world } = await openPortal({ services: ['settlement', 'spi'] }));
});
afterAll(() => fisc.stop());

describe("the Board of Architecture's Monday", () => {
  let payments, transfer;

  it('becomes a transfer of $512.91 at 13:00 on Tuesday', async () => {
    payments = [
      await world.pay(linesOf([1, 6000], [2, 300])),
      await world.pay(linesOf([3, 20000], [4, 700])),
      await world.pay(linesOf([5, 25000], [6, 700]), { paidAt: at('2027-01-04', '17:59:59') }),
    ];
    await world.chargeFee(1159, '2027-01-04');
    await fisc.moveTo(at('2027-01-05', '12:59:59'));
    expect(await fisc.bfc.list('/v1/transfers')).toEqual([]);
    await fisc.moveTo(at('2027-01-05', '13:00:00'));
    const transfers = await fisc.bfc.list('/v1/transfers');
    expect(transfers).toMatchObject([
      {
        stream: 'card',
        settlementDays: ['2027-01-04'],
        netCents: 51541,
        transferFeeCents: 250,
        bankAmountCents: 51291,
        expectedOn: '2027-01-06',
        status: 'expected',
      },
    ]);
    [transfer] = transfers;
  });

  it('has the CC documents of the rules', async () => {
    const expense = { fund: '3126', vendorCode: 'V0001819500' };
    expect(await world.documentsOf(transfer)).toMatchObject([
      {
        agency: '848',
        lines: [
          { fund: '3848', revenueSource: '41415', subRevenue: '1E', amountCents: 6000 },
          { fund: '3848', revenueSource: '41415', subRevenue: '1A', amountCents: 45000 },
        ],
      },
      {
        agency: '130',
        lines: [
          { fund: '3126', amountCents: 1700 },
          { ...expense, amountCents: -1159 },
          { ...expense, amountCents: -250 },
        ],
      },
    ]);
  });

  it('leads from each line back to its payments, page by page, for its own agency alone', async () => {
    const [architecture, fees] = await world.documentsOf(transfer);
    const { paymentsPath } = architecture.lines[1];
    const first = await fisc.agency.get(`${paymentsPath}?limit=1`);
    const second = await fisc.agency.get(`${paymentsPath}?limit=1&cursor=${first.nextCursor}`);
    expect([...first.data, ...second.data]).toMatchObject([
      { id: payments[1].id, type: 'payment', confirmationNumber: payments[1].confirmationNumber, amountCents: 20000 },
      { id: payments[2].id, amountCents: 25000 },
    ]);
    expect(second.nextCursor).toBeNull();
    expect(await fisc.bfc.list(fees.lines[1].paymentsPath)).toMatchObject([
      { type: 'processing_fee', amountCents: -1159 },
    ]);
    expect((await fisc.agency.request('GET', fees.lines[0].paymentsPath)).status).toBe(404);
  });

  it('is matched while a match stands, in whichever order the events come', async () => {
    const status = async () => (await fisc.bfc.get(`/v1/transfers/${transfer.id}`)).status;
    const [undone, standing] = [1, 2].map(() => ({ transferId: transfer.id, matchId: randomUUID() }));
    await fisc.deliver(depositUnmatched, transfer.id, undone);
    await fisc.deliver(depositMatched, transfer.id, { ...undone, bankDate: '2027-01-06' });
    expect(await status()).toBe('expected');
    await fisc.deliver(depositMatched, transfer.id, { ...standing, bankDate: '2027-01-06' });
    expect(await status()).toBe('matched');
  });

  it('never changes: what comes late joins the earliest open day, and keeps its time', async () => {
    const late = await world.pay(linesOf([1, 6000]), { paidAt: at('2027-01-04') });
    expect(late).toMatchObject({ settlementDay: '2027-01-05', paidAt: '2027-01-04T16:00:00.000Z' });
    expect(await world.chargeFee(100, '2027-01-04')).toMatchObject({
      settlementDay: '2027-01-05',
      statedDay: '2027-01-04',
    });
    await expect(
      fisc.query('settlement', `UPDATE payments SET total_cents = 1 WHERE id = '${payments[0].id}'`),
    ).rejects.toThrow('a closed day never changes');
  });

  it('shows refunds and chargebacks as lines of their own', async () => {
    await world.refund(payments[0], linesOf([1, 1000]));
    await world.chargeBack(payments[1], 20700, '2027-01-05');
    await fisc.moveTo(at('2027-01-06', '13:00:00'));
    const [withdrawal] = await world.transfersOf('2027-01-05');
    expect(withdrawal).toMatchObject({ netCents: 6000 - 100 - 1000 - 20700, bankAmountCents: -16050 });
    const [architecture] = await world.documentsOf(withdrawal);
    expect(architecture.lines.map(({ kind, amountCents }) => [kind, amountCents])).toEqual([
      ['receipt', 6000],
      ['refund', -1000],
      ['chargeback', -20000],
    ]);
  });
});

it('closes Friday on Saturday, and a weekend with its holiday on Wednesday, each stream by itself', async () => {
  const days = ['2027-01-15', '2027-01-16', '2027-01-17', '2027-01-18', '2027-01-19'];
  for (const day of days) await world.pay(linesOf([1, 6000]), { paidAt: at(day) });
  await world.pay(linesOf([3, 20000]), { paidAt: at('2027-01-15'), method: 'echeck' });
  await fisc.moveTo(at('2027-01-16', '13:00:00'));
  expect(await world.transfersOf('2027-01-15')).toMatchObject([
    { stream: 'card', bankAmountCents: 5750, expectedOn: '2027-01-20' },
    { stream: 'echeck', bankAmountCents: 19750 },
  ]);
  await fisc.moveTo(at('2027-01-20', '12:00:00'));
  expect(await world.transfersOf('2027-01-16')).toEqual([]);
  await fisc.moveTo(at('2027-01-20', '13:00:00'));
  expect(await world.transfersOf('2027-01-16')).toMatchObject([
    { settlementDays: days.slice(1), netCents: 24000, expectedOn: '2027-01-21' },
  ]);
});

it('follows the table of the $10 rule', async () => {
  const days = ['2027-01-25', '2027-01-26', '2027-01-27', '2027-01-28', '2027-01-29'];
  for (const [i, cents] of [600, 399, 1].entries()) await world.pay(linesOf([8, cents]), { paidAt: at(days[i]) });
  await world.chargeFee(999, days[3]);
  await world.chargeFee(1, days[4]);
  await fisc.moveTo(at('2027-01-30', '13:00:00'));
  const closes = await fisc.bfc.list(`/v1/settlement-closes?from=${days[0]}`);
  expect(closes.map(({ netCents, outcome }) => [netCents, outcome])).toEqual([
    [600, 'carried'],
    [999, 'carried'],
    [1000, 'transferred'],
    [-999, 'carried'],
    [-1000, 'transferred'],
  ]);
  const transfers = await fisc.bfc.list('/v1/transfers?from=2027-01-26');
  expect(transfers).toMatchObject([
    { settlementDays: days.slice(0, 3), bankAmountCents: 750 },
    { settlementDays: days.slice(3), bankAmountCents: -1250 },
  ]);
  for (const each of transfers) expect(total(await world.documentsOf(each), 'totalCents')).toBe(each.bankAmountCents);
});

it('puts each payment that races the close into exactly one day', async () => {
  await fisc.moveTo(at('2027-02-02', '12:59:59'));
  const posted = [];
  const post = async () => posted.push(await world.pay(linesOf([1, 6000]), { paidAt: at('2027-02-01') }));
  await post();
  let isClosed = false;
  const clients = Array.from({ length: 6 }, async () => {
    for (let turn = 0; !isClosed && turn < 300; turn += 1) await post();
  });
  await fisc.moveTo(at('2027-02-02', '13:00:00'));
  isClosed = true;
  await Promise.all(clients);
  await post();
  await fisc.moveTo(at('2027-02-03', '13:00:00'));

  for (const day of ['2027-02-01', '2027-02-02']) {
    const ids = posted.filter(({ settlementDay }) => settlementDay === day).map(({ id }) => id);
    const [transfer] = await world.transfersOf(day);
    expect(transfer.netCents).toBe(ids.length * 6000);
    const [{ lines }] = await world.documentsOf(transfer);
    expect((await fisc.bfc.list(lines[0].paymentsPath)).map(({ id }) => id)).toEqual(ids.sort());
  }
});

it("expects a Saturday's money two banking days after the Monday that it closes with", async () => {
  await world.pay(linesOf([1, 6000]), { paidAt: at('2027-02-06') });
  await fisc.moveTo(at('2027-02-09', '13:00:00'));
  expect(await world.transfersOf('2027-02-06')).toMatchObject([
    { settlementDays: ['2027-02-06', '2027-02-08'], expectedOn: '2027-02-10' },
  ]);
});
