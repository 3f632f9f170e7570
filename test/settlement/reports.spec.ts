import { refusalOf as refusal } from '../support/refusals';
import { at, linesOf, openPortal } from './portal-world';

const [MONDAY, TUESDAY, WEDNESDAY] = ['2027-01-04', '2027-01-05', '2027-01-06'];

let fisc, world, payments, refund, chargeback;

/** Monday is the Board of Architecture's example. On Tuesday money goes back, and a $4.00 e-check is carried. */
beforeAll(async () => {
  ({ fisc, world } = await openPortal());
  await fisc.bfc.post('/v1/divisions', { code: 'PARKS', agency: '901', name: 'Parks', methods: ['echeck'] });
  await world.distribute('1', [{ fund: '3901', percent: '100' }], { agency: '901' });
  await world.charge('1', '1', 400, { division: 'PARKS' });
  payments = [
    await world.pay(linesOf([1, 6000], [2, 300])),
    await world.pay(linesOf([3, 20000], [4, 700])),
    await world.pay(linesOf([5, 25000], [6, 700])),
  ];
  await world.chargeFee(1159, MONDAY);
  await fisc.moveTo(at(TUESDAY));
  refund = await world.refund(payments[1], linesOf([3, 5000]));
  chargeback = await world.chargeBack(payments[0], 6300, TUESDAY);
  await world.pay(linesOf([1, 400]), { division: 'PARKS', method: 'echeck' });
  await fisc.moveTo(at(WEDNESDAY, '13:00:00'));
  await world.pay(linesOf([1, 6000], [2, 300]));
});
afterAll(() => fisc.stop());

const pick = (rows, ...keys) => rows.map((row) => keys.map((key) => row[key]));

describe('the settlement report', () => {
  const architecture = {
    payments: 3,
    collectedCents: 52700,
    refundsCents: -5000,
    chargebacksCents: -6300,
    netCents: 41400,
  };

  it('covers the state', async () => {
    const report = await world.report('activity', MONDAY, TUESDAY);
    expect(report).toMatchObject({
      summary: { payments: 4, collectedCents: 53100, processingFeesCents: -1159, netCents: 40641 },
      divisions: [{ division: 'BOA', ...architecture }, { division: 'PARKS', netCents: 400 }, { division: null }],
      refunds: [{ id: refund.id, confirmationNumber: payments[1].confirmationNumber, amountCents: -5000 }],
      chargebacks: [{ id: chargeback.id, settlementDay: TUESDAY, amountCents: -6300 }],
      complete: true,
    });
    expect(report.settled.map(({ amountCents }) => amountCents)).toEqual([6300, 20700, 25700, 400]);
  });

  it("covers an agency or a division, and shows an agency nothing of another's", async () => {
    const summaryOf = async (more, user?) => (await world.report('activity', MONDAY, TUESDAY, more, user)).summary;
    expect(await summaryOf('&agency=848')).toMatchObject(architecture);
    expect(await summaryOf('', fisc.agency)).toMatchObject(architecture);
    expect(await summaryOf('&division=PARKS')).toMatchObject({ netCents: 400 });
    expect(await summaryOf('&division=PARKS', fisc.agency)).toMatchObject({ payments: 0, netCents: 0 });
  });

  it('comes as CSV and as a page, with its four parts', async () => {
    for (const format of ['csv', 'html']) {
      const text = await world.report('activity', MONDAY, TUESDAY, `&format=${format}`);
      expect(text).toMatch(/Summary.*414\.00.*Settled.*2027-01-04T08:00:00-06:00.*Chargebacks.*Refunds/s);
    }
  });

  it('cuts a list at 10,000, while its summary and the payment export cover all', async () => {
    const day = '2027-02-01';
    const payment = () => world.paymentOf(linesOf([1, 6000]), { paidAt: at(day) });
    for (const length of [...Array(10).fill(1000), 1]) {
      await fisc.portal.post('/v1/payments/batch', { payments: Array.from({ length }, payment) });
    }
    const { summary, settled, complete } = await world.report('activity', day);
    expect([summary.collectedCents, settled.length, complete]).toEqual([60_006_000, 10_000, false]);
    const rows = (await world.report('payment-export', day)).trimEnd().split('\r\n');
    expect([rows[0], rows[1], new Set(rows.slice(3)).size]).toEqual([
      'Control count,10001',
      'Control total,600060.00',
      10_001,
    ]);
  });

  it('needs its dates in order', async () => {
    const answer = await fisc.bfc.request('GET', `/v1/settlement-reports/activity?from=${TUESDAY}&to=${MONDAY}`);
    expect(refusal(answer)).toEqual([400, 'malformed']);
  });
});

it('tells which days are transferred, carried and open', async () => {
  const { rows } = await world.report('daily', MONDAY, WEDNESDAY);
  expect(pick(rows, 'settlementDay', 'stream', 'status', 'netCents')).toEqual([
    [MONDAY, 'card', 'transferred', 51541],
    [TUESDAY, 'card', 'transferred', -11300],
    [TUESDAY, 'echeck', 'carried', 400],
    [WEDNESDAY, 'card', 'open', 6300],
  ]);
});

it('gives the Treasury each transfer by fund, and an agency its own funds', async () => {
  const { rows } = await world.report('deposits-by-fund', WEDNESDAY, '2027-01-07');
  expect(pick(rows, 'expectedOn', 'fund', 'feesCents', 'netCents')).toEqual([
    [WEDNESDAY, '3126', -1409, 291],
    [WEDNESDAY, '3848', 0, 51000],
    ['2027-01-07', '3126', -250, -550],
    ['2027-01-07', '3848', 0, -11000],
  ]);
  expect((await world.report('receipts-by-fund', MONDAY, WEDNESDAY, '', fisc.agency)).rows).toMatchObject([
    { fund: '3848', receiptsCents: 57000, refundsCents: -5000, chargebacksCents: -6000, netCents: 46000 },
  ]);
});

it.each(['daily', 'receipts-by-fund', 'deposits-by-fund', 'default-distributions', 'convenience-fees'])(
  'gives %s as CSV too',
  async (name) => {
    expect(await world.report(name, MONDAY, WEDNESDAY, '&format=csv')).toMatch(/,(Net|Amount)\r\n/);
  },
);

describe('the convenience fees', () => {
  const transfer = (reference, amountCents) =>
    fisc.bfc.attempt('/v1/operator-transfers', { reference, amountCents, transferredOn: WEDNESDAY });

  it('are set against the cost of processing', async () => {
    expect(await world.report('convenience-fees', MONDAY)).toMatchObject({
      collectedCents: 1700,
      processingFeesCents: -1159,
      transferFeesCents: -250,
      leftCents: 291,
    });
    expect(await world.report('convenience-fees', TUESDAY, WEDNESDAY)).toMatchObject({
      openingCents: 291,
      collectedCents: 300,
      returnedCents: -300,
      surplusCents: -250,
      leftCents: 41,
    });
  });

  it('go to the operator only as far as they reach', async () => {
    expect(refusal(await transfer('JV-1', 42))).toEqual([422, 'exceeds_fee_fund']);
    expect([(await transfer('JV-1', 40)).status, (await transfer('JV-1', 40)).status]).toEqual([201, 200]);
    expect(await world.report('convenience-fees', WEDNESDAY)).toMatchObject({ transferredCents: -40, leftCents: 1 });
  });
});

it("tells a payment's story, without the state's totals for an agency", async () => {
  const storyFor = async (user) => (await user.get(`/v1/ops/settlement/stories?q=${refund.reference}`)).stories;
  const [{ id, steps, transferIds }] = await storyFor(fisc.auditor);
  expect([id, transferIds.length]).toEqual([payments[1].id, 2]);
  expect(pick(steps, 'type', 'amountCents')).toEqual([
    ['payment', 20700],
    ['allocation', 20000],
    ['allocation', 700],
    ['refund', -5000],
    ['settlement_day', null],
    ['transfer', 51291],
    ['settlement_day', null],
    ['transfer', -11550],
  ]);
  expect((await storyFor(fisc.agency))[0].steps.at(-1).amountCents).toBeNull();
  expect(await storyFor(await fisc.addUser('parks', ['agency'], ['901']))).toEqual([]);
});

describe('the proof', () => {
  const itemsOf = async (key = 'items') =>
    pick(
      (await world.proof(WEDNESDAY)).flatMap((check) => check[key]),
      'id',
      'amountCents',
    );
  const alter = (statement) =>
    fisc.query('settlement', `DO $$ BEGIN SET LOCAL session_replication_role = replica; ${statement}; END $$`);

  it('balances, with the open day and the carried net in transit', async () => {
    expect(await itemsOf()).toEqual([]);
    expect(await itemsOf('inTransit')).toEqual([
      [WEDNESDAY, 6300],
      ['echeck', 400],
    ]);
  });

  it('names two alterations that cancel out, a lost refund and an altered transfer', async () => {
    const [transfer] = await world.transfersOf(MONDAY);
    const shift = ({ id }, cents) =>
      alter(
        `UPDATE payments SET total_cents = total_cents + ${cents}, share_cents[1] = share_cents[1] + ${cents} WHERE id = '${id}'`,
      );
    await shift(payments[1], 1);
    await shift(payments[2], -1);
    await alter(`DELETE FROM deductions WHERE id = '${refund.id}'`);
    await alter(`UPDATE transfers SET net_cents = 51641, bank_amount_cents = 51391 WHERE id = '${transfer.id}'`);
    expect(await itemsOf()).toEqual([
      [payments[1].id, 1],
      [payments[2].id, -1],
      [refund.id, 5000],
      [transfer.id, -100],
    ]);
  });

  it('says of each difference what was counted and what is found', async () => {
    const [moved, raised, lowered] = payments;
    await alter(`UPDATE payments SET blocks[1] = replace(blocks[1], '3848', '3849') WHERE id = '${moved.id}'`);
    await alter(`UPDATE day_totals SET amount_cents = 401 WHERE stream = 'echeck'`);
    const named = ({ reference, confirmationNumber }) => `The payment ${reference} (${confirmationNumber})`;
    const items = (await world.proof(WEDNESDAY)).flatMap((check) => check.items);
    expect(pick(items, 'description', 'amountCents')).toEqual([
      [`${named(moved)} counted as $63.00 on ${MONDAY}, and now lies on another block, stream or day.`, 6000],
      [`${named(raised)} counted as $207.00 on ${MONDAY}, and is now $207.01.`, 1],
      [`${named(lowered)} counted as $257.00 on ${MONDAY}, and is now $256.99.`, -1],
      [`The refund ${refund.id} counted as -$50.00 on ${TUESDAY}, and is gone.`, 5000],
      [`A echeck total of ${TUESDAY} is $4.01, but its items add up to $4.00.`, -1],
      [`The card transfer expected on ${WEDNESDAY} is $513.91, but its days less its fee come to $512.91.`, -100],
      ['The echeck stream carries $4.00, but the days in no transfer come to $4.01.', 1],
    ]);
  });
});
