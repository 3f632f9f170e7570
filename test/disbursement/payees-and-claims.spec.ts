import { refusal } from '../support/refusals';
import { openPayOffice, ROUTING, WHY } from './pay-office';

let office, banking, banking2, agency, bfc, bfc2;
beforeAll(async () => {
  office = await openPayOffice();
  ({ banking, banking2, agency, bfc, bfc2 } = office);
});
afterAll(() => office.stop());
afterEach(async () => expect(await office.differences()).toEqual([]));

const approve = ({ id }, client = banking2) => client.attempt(`/v1/payees/${id}/approve`);
const enterClaim = (...body) => agency.attempt('/v1/claims', office.claimBody(...body));

describe('a payee', () => {
  let vendor, other, returned, employee;

  it('is entered once, with a routing number that holds, and only banking sees its account', async () => {
    const body = office.payeeBody({ name: 'Example Paper Mill', address: { line1: '1 Sample St', city: 'Anytown' } });
    const bad = await banking.attempt('/v1/payees', {
      ...body,
      bankAccount: office.account({ routingNumber: '123456789' }),
    });
    expect(bad).toMatchObject(refusal(422, 'bad_routing_number'));
    vendor = await banking.post('/v1/payees', body);
    expect(vendor).toMatchObject({ achStatus: 'hold', confirmation: 'new', approvableOn: '2027-01-19' });
    expect(await banking.attempt('/v1/payees', body)).toMatchObject({ status: 200, body: { id: vendor.id } });
    expect((await banking.attempt('/v1/payees', { ...body, name: 'Other' })).status).toBe(409);
    expect(await agency.list('/v1/payees?q=paper mi')).toMatchObject([{ id: vendor.id }]);

    const path = `/v1/payees/${vendor.id}/account-numbers`;
    expect((await office.auditor.request('GET', path)).status).toBe(403);
    expect((await banking.get(path)).accounts).toMatchObject([{ accountNumber: body.bankAccount.accountNumber }]);
    expect(
      await office.query('disbursement', "SELECT actor FROM audit_log WHERE action = 'view_account_number'"),
    ).toEqual([{ actor: 'banking' }]);
  });

  it("is paid by warrant for an employee's first 12 days", async () => {
    [other, returned, employee] = [
      await office.enterPayee(),
      await office.enterPayee(),
      await office.enterPayee({ kind: 'employee' }),
    ];
    expect((await approve(employee)).body).toMatchObject({ achStatus: 'approved', activeOn: '2027-01-16' });
    await office.at('2027-01-15');
    expect(await office.pay(employee, 100, { pdt: 'D' })).toMatchObject({ method: 'warrant' });
    await office.release(employee, [100], { pdt: 'D' });
    await office.at('2027-01-16');
    expect(await office.pay(employee, 100)).toMatchObject({ method: 'ach' });
  });

  it('is approved by a second person after 15 days, unless its prenote came back', async () => {
    await office.sendBack(await office.entryOf(returned, 'prenote'), 'R03');
    await office.at('2027-01-18');
    expect(await approve(vendor)).toMatchObject(refusal(409, 'not_yet_approvable'));
    expect(await enterClaim(vendor, [100])).toMatchObject(refusal(422, 'payee_not_approved'));
    await office.at('2027-01-19');
    expect((await approve(vendor, banking)).status).toBe(403);
    expect(await approve(returned)).toMatchObject(refusal(409, 'prenote_failed'));
    expect(await banking.post('/v1/payees/approve')).toEqual({ approved: 0, leftForSecondPerson: 2 });
    expect(await banking2.post('/v1/payees/approve')).toEqual({ approved: 2, leftForSecondPerson: 0 });
    expect(await banking.post(`/v1/payees/${returned.id}/prenote`)).toMatchObject({ approvableOn: '2027-01-26' });
    expect(await approve(returned)).toMatchObject(refusal(409, 'prenote_unsent'));
  });

  it('gets exactly one ACH payment until its signed notice is back', async () => {
    const claims = [];
    for (const cents of [100, 200, 300]) claims.push(await office.release(vendor, [cents]));
    await office.cycle();
    expect(await office.amountsTo(vendor)).toEqual([100]);
    expect((await office.claim(claims[1])).waiting.reason).toBe('awaiting_confirmation');
    expect(await enterClaim(vendor, [100])).toMatchObject(refusal(422, 'awaiting_confirmation'));
    const notice = await banking.get(`/v1/payees/${vendor.id}/confirmation-notice?format=html`);
    for (const words of ['1 Sample St', '$1.00', claims[0].lines[0].invoiceNumber, vendor.bankAccount.accountNumber])
      expect(notice).toContain(words);

    await agency.post(`/v1/claims/${claims[2].id}/convert-to-warrant`);
    await office.cycle();
    expect(await banking.post(`/v1/payees/${vendor.id}/confirm`)).toMatchObject({ confirmation: 'confirmed' });
    await office.cycle();
    expect(await office.paymentsTo(vendor)).toMatchObject([
      { amountCents: 100 },
      { amountCents: 300, method: 'warrant' },
      { amountCents: 200, method: 'ach' },
    ]);
    expect(await agency.list('/v1/payees?ach=confirmed')).toMatchObject([{ id: vendor.id }]);
  });

  it('gets only the first part of a split payment before that', async () => {
    await office.release(other, [10_000_000_000]);
    await office.cycle();
    expect(await office.amountsTo(other)).toEqual([9_999_999_999]);
    await banking.post(`/v1/payees/${other.id}/confirm`);
    await office.cycle();
    expect(await office.amountsTo(other)).toEqual([9_999_999_999, 1]);
  });

  it('starts again with a changed account, whose first payment is listed for review', async () => {
    const claim = await office.release(vendor, [150]);
    const changed = await banking.post(`/v1/payees/${vendor.id}/change-account`, { bankAccount: office.account() });
    expect(changed).toMatchObject({ achStatus: 'hold', confirmation: 'new', approvableOn: '2027-02-03' });
    await office.at('2027-02-03');
    expect((await office.claim(claim)).waiting.reason).toBe('payee_not_approved');
    for (const payee of [vendor, returned]) expect((await approve(payee)).status).toBe(200);
    await office.cycle();
    expect(await bfc.list(`/v1/fraud-reviews?payeeId=${vendor.id}`)).toMatchObject([
      { reasons: ['changed_account'], amountCents: 150, isWaiting: false },
    ]);
  });

  it("is listed when its account is another's, and a refused review puts it on hold", async () => {
    const first = await office.readyPayee();
    const twin = await office.readyPayee({
      bankAccount: office.account({ accountNumber: `00${first.accountNumber}` }),
    });
    const [review] = await bfc.list(`/v1/fraud-reviews?payeeId=${twin.id}`);
    expect(review).toMatchObject({ reasons: ['shared_account'], sharedWith: [{ payeeId: first.id }] });
    await bfc.post(`/v1/fraud-reviews/${review.id}/refuse`, WHY);
    expect(await office.pay(twin, 100, { pdt: 'R' })).toBeUndefined();
    expect((await bfc.attempt(`/v1/payees/${twin.id}/lift-hold`, WHY)).status).toBe(403);
    await bfc2.post(`/v1/payees/${twin.id}/lift-hold`, WHY);
    await office.cycle();
    expect(await office.amountsTo(twin)).toEqual([100]);
  });

  it('takes a notification of change before its next entry, and leaves half of one to staff', async () => {
    const payee = await office.readyPayee();
    const entry = await office.entryOf(await office.pay(payee, 100));
    await office.correct(entry, 'C06', '5550001111'.padEnd(20) + '32');
    await office.correct(entry, 'C03', '987654320');
    await office.sendBack(entry, 'R04');
    expect(await office.payee(payee)).toMatchObject({ achStatus: 'approved', confirmation: 'confirmed' });
    await office.pay(payee, 200);
    expect(office.lastFile()).toMatchObject([
      { entries: [{ code: '32', routing: ROUTING, account: '5550001111', cents: 200 }] },
    ]);

    const [open] = await banking.list('/v1/corrections?status=open');
    expect((await banking.get(`/v1/corrections/${open.id}/data`)).correctedData.trim()).toBe('987654320');
    expect(await banking.post(`/v1/corrections/${open.id}/resolve`, WHY)).toMatchObject({
      code: 'C03',
      status: 'resolved',
    });
  });
});

describe('a claim', () => {
  let payee;
  beforeAll(async () => (payee = await office.enterPayee({ bankAccount: undefined })));
  const slip = (exceptionCode) => ({ status: 422, body: { exceptionCode } });

  it("is refused with the exception slip's codes", async () => {
    expect(await enterClaim(payee, [100], { totalCents: 101 })).toMatchObject(slip('30'));
    expect(await enterClaim({ id: '00000000-0000-4000-8000-000000000000' }, [100])).toMatchObject(slip('48'));
    const invoiced = (invoiceNumber) => [{ amountCents: 100, invoiceNumber }];
    const { body: first } = await enterClaim(payee, invoiced('ab 12'));
    expect(first).toMatchObject({ pdt: 'R', status: 'entered' });
    const branch = await office.enterPayee({
      vendorNumber: payee.vendorNumber,
      mailCode: '002',
      bankAccount: undefined,
    });
    expect(await enterClaim(branch, invoiced('AB12'))).toMatchObject(slip('49'));

    const overridden = office.claimBody(branch, invoiced('AB12'), { overrideReason: 'A second delivery' });
    expect((await agency.attempt('/v1/claims', overridden)).status).toBe(403);
    const second = await bfc.post('/v1/claims', overridden);
    for (const { id } of [first, second]) await agency.post(`/v1/claims/${id}/withdraw`, WHY);
    expect((await enterClaim(branch, invoiced('AB12'))).status).toBe(201);
  });

  it('is entered and released in batches, each item by itself, and never by its maker', async () => {
    const good = office.claimBody(payee, [100]);
    const claims = [
      good,
      good,
      { ...good, budgetYear: 2026 },
      { ...good, agency: '601' },
      { ...good, lines: [] },
      office.claimBody(payee, [1], { budgetYear: 2026 }),
    ];
    const { results } = await agency.post('/v1/claims/batch', { claims });
    expect(results.map(({ status }) => status)).toEqual([201, 200, 409, 403, 400, 422]);
    const own = await bfc.post('/v1/claims', office.claimBody(payee, [5]));
    const released = await bfc.post('/v1/claims/release', { ids: [results[0].id, results[0].id, own.id, payee.id] });
    expect(released.results.map(({ status }) => status)).toEqual([200, 409, 403, 404]);
  });

  it('is accrued once however often it is held, and the accrual goes when it is withdrawn', async () => {
    const { id } = await office.release(payee, [700]);
    await agency.post(`/v1/claims/${id}/hold`, WHY);
    await office.cycle();
    expect(await bfc.post(`/v1/claims/${id}/release`)).toMatchObject({ disbursements: [] });
    await agency.post(`/v1/claims/${id}/withdraw`, WHY);
    expect(await agency.list(`/v1/journal-entries?claimId=${id}`)).toMatchObject([
      { transactionCode: '280', debits: ['3501'], credits: ['1211'], amountCents: 700 },
      { debits: ['1211'], credits: ['3501'], amountCents: 700 },
    ]);
  });

  it.each([
    ['2027-02-10', 0],
    ['2027-02-11', 1],
    ['2027-02-12', 1],
    ['2027-02-13', 0],
  ])('of federal money that is scheduled for %s has %i warnings', async (scheduledOn, count) => {
    expect((await enterClaim(payee, [100], { federalGrant: true, scheduledOn })).body.warnings).toHaveLength(count);
  });
});
