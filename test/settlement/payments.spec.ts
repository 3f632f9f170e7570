import { refusalOf as refusal } from '../support/refusals';
import { at, byFund, linesOf, openPortal } from './portal-world';

let fisc, world;
beforeAll(async () => {
  ({ fisc, world } = await openPortal({ env: { FISC_OPEN_REQUESTS_PER_MINUTE: '20' } }));
});
afterAll(() => fisc.stop());

const post = (payment) => fisc.portal.attempt('/v1/payments', payment);
const postBatch = async (payments) => (await fisc.portal.post('/v1/payments/batch', { payments })).results;

describe('a payment', () => {
  it('is split over its funds, with fixed amounts times the quantity', async () => {
    const lines = [{ chargeId: '7', quantity: 2, amountCents: 4000 }, ...linesOf([8, 1001], [2, 300])];
    const { status, body } = await post(world.paymentOf(lines));
    expect(status).toBe(201);
    expect(body).toMatchObject({ status: 'allocated', totalCents: 5301, settlementDay: '2027-01-04', stream: 'card' });
    expect(byFund(body.allocations)).toEqual([
      ['1001', 1000],
      ['1002', 3000],
      ['2001', 501],
      ['2002', 500],
      ['3126', 300],
    ]);
  });

  it.each([
    ['2027-01-04T17:59:59-06:00', '2027-01-04', 2027],
    ['2027-01-04T17:59:59.9999-06:00', '2027-01-04', 2027],
    ['2027-01-04T18:00:00-06:00', '2027-01-05', 2027],
    ['2027-07-06T23:00:00Z', '2027-07-07', 2028],
    // The day on which the clocks go forward has 23 hours, and the one on which they go back has 25.
    ['2027-03-14T00:00:00Z', '2027-03-14', 2027],
    ['2027-03-14T22:59:59Z', '2027-03-14', 2027],
    ['2027-03-14T23:00:00Z', '2027-03-15', 2027],
    ['2027-11-06T23:00:00Z', '2027-11-07', 2028],
    ['2027-11-07T23:59:59Z', '2027-11-07', 2028],
    ['2027-11-08T00:00:00Z', '2027-11-08', 2028],
    ['2027-06-30T17:59:59-05:00', '2027-06-30', 2027],
    ['2027-06-30T18:00:00-05:00', '2027-07-01', 2028],
    ['2028-01-01T09:00:00+09:00', '2028-01-01', 2028],
  ])('at %s belongs to %s', async (paidAt, settlementDay, fiscalYear) => {
    expect(await world.pay(linesOf([1, 6000]), { paidAt })).toMatchObject({ settlementDay, fiscalYear });
  });

  it('is stored once, however often and however at once it comes', async () => {
    const payment = world.paymentOf(linesOf([1, 6000]), { paidAt: at('2027-01-04') });
    const answers = await Promise.all(Array.from({ length: 8 }, () => post(payment)));
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 200, 200, 200, 200, 200, 200, 201]);
    const lines = [{ chargeId: '000000001', quantity: 1, amountCents: 6000 }];
    const respelled = await post({ ...payment, paidAt: '2027-01-04T16:00:00Z', lines });
    for (const { body } of answers) expect(body).toEqual(respelled.body);
    expect(refusal(await post({ ...payment, method: 'echeck' }))).toEqual([409, 'reference_reused']);
    expect((await post({ ...payment, division: 'OTHER' })).status).toBe(202);
  });

  it('is answered, alone or in a batch, exactly as it is shown later', async () => {
    const payer = { name: 'Sample Payer', email: 'payer@example.org' };
    const drafts = () => [
      world.paymentOf([{ chargeId: '7', amountCents: 4000, itemKey: 'KEY-1' }, ...linesOf([2, 300])], { payer }),
      world.paymentOf(linesOf([99, 100])),
    ];
    const singles = await Promise.all(drafts().map(post));
    const answers = [...singles.map(({ body }) => body), ...(await postBatch(drafts())).map(({ data }) => data)];
    expect(JSON.stringify(answers)).toBe(JSON.stringify(await Promise.all(answers.map(world.show))));
  });

  it('is judged by a charge that was approved since the payment before it', async () => {
    const statusOf = async () => (await post(world.paymentOf(linesOf([70, 100])))).status;
    expect([await statusOf(), await statusOf()]).toEqual([202, 202]);
    await world.charge('70', '8');
    expect([await statusOf(), await statusOf()]).toEqual([201, 201]);
  });

  it.each([
    [{ paidAt: '2027-01-04T10:00:00' }, 'paidAt'],
    [{ method: 'cash' }, 'method'],
    [{ reference: 'A\u0000' }, 'reference'],
    [{ reference: 'CUT-\ud83d' }, 'reference'],
    [{ lines: [] }, 'lines'],
    [{ lines: linesOf([1, 60.5]) }, 'lines[0].amountCents'],
    [{ lines: linesOf([1, -6000]) }, 'lines[0].amountCents'],
    [{ lines: linesOf([1234567890, 6000]) }, 'lines[0].chargeId'],
    [{ lines: linesOf([8, 9_999_999_999], [8, 1]) }, 'lines'],
    [{ payer: { cardNumber: '4111111111111111' } }, 'payer'],
  ])('is malformed with %j', async (more, field) => {
    const { body } = await post(world.paymentOf(linesOf([1, 6000]), more));
    expect(body).toMatchObject({ status: 400, detail: expect.stringContaining(field) });
  });
});

describe('a batch', () => {
  it('answers for each payment, in order', async () => {
    const good = world.paymentOf(linesOf([1, 6000]));
    const results = await postBatch([
      good,
      world.paymentOf(linesOf([99, 100])),
      { ...good, lines: null },
      good,
      { ...good, lines: linesOf([3, 20000]) },
      null,
    ]);
    expect(results.map(({ status }) => status)).toEqual([201, 202, 400, 200, 409, 400]);
    expect(results[3].id).toBe(results[0].id);
  });

  it('gets its first answer again under its Idempotency-Key, and no other batch does', async () => {
    const payments = Array.from({ length: 250 }, () => world.paymentOf(linesOf([8, 101]), { payer: 'Żubr Sample' }));
    const send = (some) =>
      fisc.portal.attempt('/v1/payments/batch', { payments: some }, { 'idempotency-key': 'large' });
    const [first, again] = [await send(payments), await send(payments)];
    expect(first.body.results.map(({ status, data }) => [status, data.reference])).toEqual(
      payments.map(({ reference }) => [201, reference]),
    );
    expect([again.status, again.headers.get('idempotent-replayed'), again.body]).toEqual([200, 'true', first.body]);
    expect(refusal(await send(payments.slice(1)))).toEqual([409, 'idempotency_key_reused']);
  });

  it('is stored once when it comes twice at once, in opposite orders', async () => {
    const payments = Array.from({ length: 1000 }, () =>
      world.paymentOf(linesOf([1, 6000]), { paidAt: at('2027-02-01') }),
    );
    const [forwards, backwards] = await Promise.all([postBatch(payments), postBatch(payments.toReversed())]);
    expect(forwards.map(({ id }) => id)).toEqual(backwards.map(({ id }) => id).reverse());
    expect((await world.report('daily', '2027-02-01')).rows).toMatchObject([{ receiptsCents: 6_000_000 }]);
    const tooMany = await fisc.portal.attempt('/v1/payments/batch', { payments: [...payments, payments[0]] });
    expect([400, 413]).toContain(tooMany.status);
  });
});

describe('finding a payment', () => {
  const payer = { name: 'Peña Sample 100%', email: 'payer@example.org', phone: '555-0100', address: '1 Sample Way' };
  const track = (number) => fisc.nobody.request('GET', `/v1/tracker/${number}`);
  const search = async (q, user = fisc.agency) =>
    (await user.list(`/v1/payments?q=${encodeURIComponent(q)}`)).map(({ id }) => id);
  let payment, refund;

  beforeAll(async () => {
    payment = await world.pay([{ chargeId: '1', amountCents: 6000, itemKey: 'LICENSE-77' }], { payer });
    refund = await world.refund(payment, linesOf([1, 1000]));
  });

  it('works for staff by anything that names it', async () => {
    const { id, reference, confirmationNumber } = payment;
    for (const q of [
      id,
      reference,
      confirmationNumber.toLowerCase(),
      'LICENSE-77',
      'peña s',
      'PEÑA',
      refund.reference,
    ]) {
      expect([q, await search(q)]).toEqual([q, [id]]);
    }
    for (const q of ['%', 'Pe_a', "'; --", '\\']) expect(await search(q)).toEqual([]);
    expect(await fisc.bfc.list('/v1/payments?q=LICENSE-77&method=echeck')).toEqual([]);
  });

  it('works by the item key of any line', async () => {
    const keys = ['FIRST', 'say "second"', 'third\\'];
    const { id } = await world.pay(keys.map((itemKey) => ({ chargeId: '1', amountCents: 6000, itemKey })));
    for (const q of keys) expect([q, await search(q)]).toEqual([q, [id]]);
  });

  it('does not work for another agency', async () => {
    const parks = await fisc.addUser('parks', ['agency'], ['901']);
    expect(await search(payment.confirmationNumber, parks)).toEqual([]);
    expect((await parks.request('GET', `/v1/payments/${payment.id}`)).status).toBe(404);
  });

  it('works for anyone who has its number, and shows nothing personal', async () => {
    const { confirmationNumber, paidAt } = payment;
    expect(confirmationNumber).toMatch(/^[0-9A-HJKMNP-TV-Z]{16}$/);
    const typed = confirmationNumber
      .toLowerCase()
      .replaceAll('0', 'o')
      .replace(/.{4}\B/g, '$&-');
    expect((await track(typed)).body).toEqual({
      confirmationNumber,
      status: 'received',
      paidTo: 'Architecture',
      method: 'visa',
      paidAt,
      totalCents: 6000,
      refundedCents: 1000,
      lines: [{ description: 'Item 1', quantity: 1, amountCents: 6000 }],
    });
    await fisc.moveTo(at('2027-01-05', '13:00:00'));
    expect((await track(confirmationNumber)).body.status).toBe('settled');
    await world.refund(payment, linesOf([1, 5000]));
    expect((await track(confirmationNumber)).body.status).toBe('refunded');
  });

  it('does not work by guessing', async () => {
    for (const text of [payment.id, payment.reference, '%25']) expect((await track(text)).status).toBe(404);
    expect([400, 404]).toContain((await track('%00')).status);
    const guesses = await Promise.all(Array.from({ length: 45 }, (_, i) => track(`GUESS${i}`)));
    expect(new Set(guesses.map(({ status }) => status))).toEqual(new Set([404, 429]));
  });
});
