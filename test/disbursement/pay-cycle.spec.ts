import { join } from 'node:path';
import { achFileSent } from '@fisc/contracts';
import { X12Parser } from 'node-x12';
import { buildMoovFirst, validateWithMoov } from '../support/moov';
import { refusal } from '../support/refusals';
import { describeWith } from '../support/tools';
import { openPayOffice, WHY } from './pay-office';

buildMoovFirst();

let office;
beforeAll(async () => {
  office = await openPayOffice({ now: '2001-04-03T08:00:00-05:00' });
});
afterAll(() => office.stop());
afterEach(async () => expect(await office.differences()).toEqual([]));

const waitingOf = async (claim) => (await office.claim(claim)).waiting?.reason;

it("pays the manual's five lines with one CTX credit, at 19:00, and redeems it two banking days later", async () => {
  const payee = await office.readyPayee();
  const lines = [100, 700, 700, 200, 400].map((dollars) => ({
    amountCents: dollars * 100,
    invoiceDate: '2001-03-30',
    purchaseOrder: 'PO-7',
  }));
  const claim = await office.release(payee, lines);
  await office.at('2001-04-03', '18:59');
  expect(office.sentFiles()).toEqual([]);
  await office.at('2001-04-03', '19:00');

  const [payment] = await office.paymentsTo(payee);
  expect(payment).toMatchObject({
    method: 'ach',
    status: 'issued',
    amountCents: 210_000,
    issuedOn: '2001-04-03',
    settlesOn: null,
  });
  const file = office.lastFile();
  expect(file).toMatchObject([
    {
      sec: 'CTX',
      effective: '010405',
      entries: [{ code: '22', account: payee.accountNumber, cents: 210_000, trace: payment.traceNumber }],
    },
  ]);
  const [{ segments }] = new X12Parser(true).parse(file[0].entries[0].addenda.trimEnd()).functionalGroups[0]
    .transactions;
  expect(segments.map((segment) => [segment.tag, ...segment.elements.map(({ value }) => value)].join('*'))).toEqual(
    expect.arrayContaining([
      `TRN*1*${payment.number}`,
      `REF*VV*${claim.documentNumber}`,
      'REF*PO*PO-7',
      'DTM*003*20010330',
      `RMR*IV*${claim.lines[1].invoiceNumber}**700.00`,
      expect.stringMatching(/^N1\*PR\*.*\*848$/),
    ]),
  );
  expect(await office.events(achFileSent)).toMatchObject([
    {
      delivery: 'delivered',
      entryCount: 1,
      creditCents: 210_000,
      entries: [{ disbursementId: payment.id, effectiveDate: '2001-04-05' }],
    },
  ]);

  await office.answer(await office.entryOf(payment));
  await office.at('2001-04-05', '05:59');
  expect(await office.payment(payment)).toMatchObject({ status: 'issued', settlesOn: '2001-04-05' });
  await office.at('2001-04-05', '06:00');
  expect(await office.payment(payment)).toMatchObject({ status: 'paid' });
  const { accounts } = await office.bfc.get('/v1/trial-balance?date=2001-04-04');
  expect(Object.fromEntries(accounts.map((row) => [row.account, row.balanceCents]))).toEqual({
    1012: -210_000,
    1211: 0,
    3500: 210_000,
    3501: 0,
  });
  expect(await office.balancesOf(payment)).toMatchObject({ '0070': -210_000 });
  expect(office.sentFiles()).toHaveLength(1);
});

it('tells the story of a payment by any of its numbers, and sums money out by day', async () => {
  const [{ id, number, traceNumber }] = await office.bfc.list('/v1/disbursements');
  const [claim] = await office.bfc.list('/v1/claims');
  for (const q of [id, number, traceNumber, claim.documentNumber]) {
    const { stories } = await office.agency.get(`/v1/ops/disbursement/stories?q=${q}`);
    expect(stories).toMatchObject([{ amountCents: 210_000, disbursementIds: [id] }]);
    expect(stories[0].steps.map(({ type }) => type)).toEqual([
      'claim',
      'claim',
      'disbursement',
      'file',
      'journal',
      'journal',
    ]);
  }
  const other = await office.addUser('other', ['agency'], ['601']);
  expect(await other.get(`/v1/ops/disbursement/stories?q=${number}`)).toEqual({ stories: [] });
  expect(await other.list(`/v1/disbursements?q=${number}`)).toEqual([]);
  expect((await other.request('GET', `/v1/disbursements/${id}`)).status).toBe(404);
  expect(await office.agency.list(`/v1/disbursements?q=${traceNumber}&claimId=${claim.id}`)).toMatchObject([{ id }]);
  const { days } = await office.bfc.get('/v1/disbursements/daily?from=2001-04-02&to=2001-04-04');
  expect(days.map(({ achCents }) => achCents)).toEqual([0, 210_000, 0]);
});

it.each([
  ['', [100, 200, 400, 800]],
  ['D', [500, 1000]],
  ['T', [300, 1200]],
  ['F', [1500]],
])('combines lines under PDT D%s and its warrant twin, as the preview said', async (letter, dollars) => {
  const payee = await office.readyPayee();
  const lines = (one, two) => [
    { fund: '1', amountCents: one * 100 },
    { fund: '2', amountCents: two * 100 },
  ];
  for (const pdt of [`D${letter}`, `R${letter}`]) {
    await office.release(payee, lines(100, 200), { pdt });
    await office.release(payee, lines(400, 800), { pdt });
  }
  await office.release(payee, [{ fund: '1', amountCents: 700 }], { pdt: `D${letter}`, agency: '601' });
  const expected = [
    ...dollars.map((each) => ['ach', each * 100]),
    ...dollars.map((each) => ['warrant', each * 100]),
    ['ach', 700],
  ];
  const shown = (payments) => payments.map(({ method, amountCents }) => [method, amountCents]);
  const preview = await office.bfc.get('/v1/pay-cycles/preview');
  expect(shown(preview.payments)).toEqual(expected);
  expect(preview.batches).toMatchObject([{ secCode: 'CTX', entryCount: dollars.length + 1, amountCents: 150_700 }]);
  expect(await office.cycle()).toMatchObject({ achCents: 150_700, warrantCents: 150_000 });
  expect(shown(await office.paymentsTo(payee))).toEqual(expected);
});

it('keeps a credit memo until a claim outweighs it, and a scheduled claim until its day', async () => {
  const payee = await office.readyPayee();
  const memo = await office.release(payee, [-8000], { pdt: 'DF' });
  await office.release(payee, [8000], { pdt: 'DF' });
  await office.release(payee, [500], { pdt: 'DF', scheduledOn: '2001-04-06' });
  expect(await office.cycle()).toMatchObject({ achCount: 0, waitingCount: 2, achFileIds: [] });
  expect(await waitingOf(memo)).toBe('net_not_positive');
  await office.at('2001-04-06', '19:00');
  expect(await office.amountsTo(payee)).toEqual([500]);
  expect(await office.claim(memo)).toMatchObject({ status: 'paid', waiting: null });
});

it('gives a loaded fund its cash oldest claim first, and has the rest wait with code 21', async () => {
  const payee = await office.readyPayee();
  await office.bfc.post('/v1/fund-balances', { fund: '21', balanceCents: 1000 });
  const claims = [];
  for (const amountCents of [600, 500, 400]) claims.push(await office.release(payee, [{ fund: '21', amountCents }]));
  await office.cycle();
  expect(await office.amountsTo(payee)).toEqual([600, 400]);
  expect((await office.claim(claims[1])).waiting).toMatchObject({ exceptionCode: '21' });
  expect(await office.bfc.list('/v1/fund-balances')).toMatchObject([{ availableCents: 0 }]);
  await office.bfc.post('/v1/fund-balances', { fund: '21', balanceCents: 500 });
  await office.cycle();
  expect(await office.amountsTo(payee)).toEqual([600, 400, 500]);
});

it('splits a payment past $99,999,999.99, and starts another file past its total', async () => {
  const payee = await office.readyPayee();
  await office.release(payee, [101 * 9_999_999_999 + 5]);
  const { achFileIds } = await office.cycle();
  expect(await office.amountsTo(payee)).toEqual([...Array(101).fill(9_999_999_999), 5]);
  const files = await Promise.all(achFileIds.map((id) => office.bfc.get(`/v1/ach-files/${id}`)));
  expect(files).toMatchObject([
    { paymentCount: 100, status: 'delivered' },
    { paymentCount: 2, status: 'delivered' },
  ]);
});

it('splits a payment whose remittance needs more than 9,999 addenda', async () => {
  const payee = await office.readyPayee();
  const lines = Array.from({ length: 7000 }, (_, i) => ({
    amountCents: 100,
    invoiceNumber: String(i).padStart(30, 'I'),
    purchaseOrder: 'P'.repeat(30),
    invoiceDate: '2001-03-30',
  }));
  await office.release(payee, lines, { documentNumber: 'D'.repeat(30) });
  await office.cycle();
  const [{ entries }] = office.lastFile();
  expect(entries.map(({ addenda }) => addenda.length / 80 <= 9999)).toEqual([true, true]);
  expect(entries[0].cents + entries[1].cents).toBe(700_000);
});

it('pays nothing twice when two cycles run at once, and the database refuses to', async () => {
  const payee = await office.readyPayee();
  const claims = [];
  for (const cents of [100, 200, 300]) claims.push(await office.release(payee, [cents]));
  const cycles = await Promise.all([office.bfc.post('/v1/pay-cycles'), office.bfc2.post('/v1/pay-cycles')]);
  expect(cycles.map(({ achCount }) => achCount).sort()).toEqual([0, 3]);
  expect(await office.amountsTo(payee)).toEqual([100, 200, 300]);

  const payLine = ({ id }, cents) =>
    office.query('disbursement', `INSERT INTO disbursement_lines VALUES (new_id(), 1, '${id}', 1, '1000', ${cents})`);
  await expect(payLine(claims[0], 1)).rejects.toThrow('never_paid_twice');
  await expect(office.query('disbursement', 'DELETE FROM disbursement_lines')).rejects.toThrow();
  await expect(office.query('disbursement', 'UPDATE journal SET amount_cents = 1')).rejects.toThrow();
});

it('lists an unusual payment, and holds one of $100,000 until a second person clears it', async () => {
  const payee = await office.readyPayee();
  const reviews = () => office.bfc.list(`/v1/fraud-reviews?payeeId=${payee.id}`);
  await office.pay(payee, 1000);
  await office.pay(payee, 10_000);
  expect(await reviews()).toEqual([]);
  const listed = await office.pay(payee, 100_001);
  const large = await office.release(payee, [10_000_000]);
  await office.pay(payee, 1_000_010);
  await office.cycle();
  expect(await waitingOf(large)).toBe('fraud_review');
  const [first, second] = await reviews();
  expect([first, second]).toMatchObject([
    { reasons: ['unusual_amount'], disbursementId: listed.id, isWaiting: false },
    { isWaiting: true },
  ]);
  await office.bfc.post(`/v1/fraud-reviews/${second.id}/clear`, WHY);
  await office.cycle();
  expect(await office.claim(large)).toMatchObject({ status: 'paid' });
  expect(await office.bfc.attempt(`/v1/fraud-reviews/${second.id}/clear`, WHY)).toMatchObject(
    refusal(409, 'wrong_state'),
  );
});

describeWith(['go'], "a night's file", () => {
  it('holds prenotes, CTX, PPD, CCD and a reversal in separate batches, and moov-io/ach accepts it', async () => {
    await office.at('2001-04-09');
    const vendor = await office.readyPayee({ name: 'Café Ejemplo 😀' });
    const wrong = await office.pay(vendor, 999);
    await office.answer(await office.entryOf(wrong));
    await office.at('2001-04-11');
    const reversal = await office.agency.post(`/v1/disbursements/${wrong.id}/reversals`, { reason: 'duplicate' });
    await office.bfc.post(`/v1/reversals/${reversal.id}/approve`);

    const split = [office.account({ fixedCents: 5000, type: 'savings' }), office.account()];
    const employee = await office.readyPayee({ kind: 'employee', bankAccounts: split });
    for (const kind of ['vendor', 'employee', 'child_support']) await office.enterPayee({ kind });
    await office.release(vendor, [1200]);
    await office.release(employee, [80_000], { compensation: true });
    await office.release(employee, [3000]);
    const childSupport = { caseId: 'CASE1', ssn: '000-11-2222', name: 'SAMPLE,ONE' };
    await office.release(await office.readyPayee({ kind: 'child_support' }), [15_000], { childSupport });
    expect((await office.bfc.get('/v1/ach-files/preview')).batches).toHaveLength(8);
    await office.at('2001-04-11', '19:00');

    const file = office.lastFile();
    expect(
      file.map(({ sec, description, effective, entries }) => [
        sec,
        description,
        effective,
        ...entries.map(({ code, cents }) => `${code}:${cents}`),
      ]),
    ).toEqual([
      ['CCD', 'PRENOTE', '010413', '23:0'],
      ['CTX', 'PRENOTE', '010413', '23:0'],
      ['PPD', 'PRENOTE', '010413', '23:0'],
      ['CCD', 'CHILD SUPP', '010413', '22:15000'],
      ['CTX', 'VENDOR PAY', '010413', '22:1200'],
      ['PPD', 'PAYMENT', '010413', '32:3000'],
      ['PPD', 'PAYROLL', '010413', '32:5000', '22:75000'],
      ['CTX', 'REVERSAL', '010412', '27:999'],
    ]);
    expect(file[3].entries[0].addenda.trim()).toBe('DED*CS*CASE1*010413*15000*000112222*N*SAMPLE,ONE\\');
    expect(validateWithMoov(join(office.inbox, office.sentFiles().at(-1)))).toMatchObject({
      valid: true,
      summary: { batches: 8, entries: 9, creditCents: 99_200, debitCents: 999 },
    });
  });
});

it('names an item that was altered or dropped', async () => {
  const [payment] = await office.bfc.list('/v1/disbursements');
  const change = (text) => office.query('disbursement', text);
  const named = async () => (await office.differences()).map(({ type, id, amountCents }) => [type, id, amountCents]);

  await change(`UPDATE ach_entries SET amount_cents = amount_cents + 1 WHERE disbursement_id = '${payment.id}'`);
  expect(await named()).toEqual([
    ['disbursement', payment.id, 1],
    ['ach_file', payment.fileId, 1],
  ]);
  await change(`UPDATE ach_entries SET amount_cents = amount_cents - 1 WHERE disbursement_id = '${payment.id}'`);

  await change(
    `CREATE TABLE dropped AS WITH gone AS (DELETE FROM disbursements WHERE id = '${payment.id}' RETURNING *) SELECT * FROM gone`,
  );
  expect(await named()).toEqual([
    ['disbursement', payment.id, 210_000],
    ['disbursement', payment.id, -210_000],
  ]);
  await change('INSERT INTO disbursements SELECT * FROM dropped');
});
