import { voidsDelivered } from '@fisc/contracts';
import { refusal } from '../support/refusals';
import { reverseApproved } from '../support/steps';
import { pathOf, WHY } from './pay-office';
import { CASE, openPayrollOffice } from './payroll-office';

let office, agency, bfc, bfc2, banking;
beforeAll(async () => {
  office = await openPayrollOffice();
  ({ agency, bfc, bfc2, banking } = office);
});
afterAll(() => office.stop());
afterEach(async () => expect(await office.differences()).toEqual([]));

const filePathOf = ({ fileId }, verb) => `/v1/ach-files/${fileId}/${verb}`;
const claimStatusOf = async (payment) => (await bfc.list(`/v1/claims?payeeId=${payment.payeeId}`))[0].status;
const changeAccount = ({ id }, change = { bankAccount: office.account() }) =>
  banking.post(`/v1/payees/${id}/change-account`, change);

/** A payment of $10.00 that the bank has answered, with its payee and entry. */
async function sent(verdict, payeeChanges = {}) {
  const payee = await office.readyPayee(payeeChanges);
  const payment = await office.pay(payee, 1000);
  const entry = await office.entryOf(payment);
  await office.answer(entry, verdict);
  return { ...payment, payee, entry };
}

const approveReversal = (payment) => reverseApproved(office, payment, 'wrong_amount');

describe('a file that is built while the bank cannot be reached', () => {
  const setPause = (isPaused) =>
    office.query(
      'disbursement',
      isPaused ? "INSERT INTO delivery_pauses (reason) VALUES ('An outage')" : 'DELETE FROM delivery_pauses',
    );

  it.each([
    ['is put on hold', ({ id }) => bfc.post(`/v1/payees/${id}/hold`, WHY)],
    ['changes its account', (payee) => changeAccount(payee)],
    ['has an earlier payment returned', (_, earlier) => office.sendBack(earlier.entry, 'R02')],
  ])('is held, and rebuilt without a payee that %s', async (_, happen) => {
    const [earlier, other] = [await sent('accepted'), await office.readyPayee()];
    await setPause(true);
    await office.release(other, [200]);
    const payment = await office.pay(earlier.payee, 300);
    await happen(earlier.payee, earlier);
    await setPause(false);
    await office.settle();
    expect(await bfc.get(`/v1/ach-files/${payment.fileId}`)).toMatchObject({ status: 'held' });
    expect(await office.alerts('ach_file_held', { id: payment.fileId })).toMatchObject([{ severity: 'critical' }]);
    expect((await bfc2.attempt(filePathOf(payment, 'release'))).status).toBe(409);

    await office.askAndApprove(filePathOf(payment, 'rebuild'));
    expect(await office.payment(payment)).toMatchObject({ status: 'rejected' });
    const paid = office.lastFile().flatMap(({ entries }) => entries.filter(({ cents }) => cents > 0));
    expect(paid).toMatchObject([{ account: other.accountNumber, cents: 200 }]);
  });

  it('is not sent by Fisc once it has been handed out', async () => {
    const payee = await office.readyPayee();
    await setPause(true);
    const payment = await office.pay(payee, 300);
    await bfc.post(filePathOf(payment, 'hold'), WHY);
    await setPause(false);
    await banking.get(filePathOf(payment, 'download'));
    expect(await bfc2.attempt(filePathOf(payment, 'release'))).toMatchObject(refusal(409, 'file_may_be_at_bank'));
    await office.askAndApprove(filePathOf(payment, 'withdraw'));
    expect(office.lastFile()).toMatchObject([{ entries: [{ account: payee.accountNumber, cents: 300 }] }]);
  });
});

describe('a resend that has not left', () => {
  it('is called off when the bank accepts the original after all', async () => {
    const payment = await sent('rejected');
    await office.askAndApprove(pathOf(payment, 'resend'));
    await office.answer(payment.entry, 'accepted');
    expect((await office.cycle()).achFileIds).toEqual([]);
    expect(await office.payment(payment)).toMatchObject({
      status: 'issued',
      traceNumber: payment.traceNumber,
      settlesOn: '2027-01-06',
    });
  });

  it("is called off when two people record the bank's word on the original", async () => {
    const payment = await sent('rejected');
    await office.askAndApprove(pathOf(payment, 'resend'));
    await office.askAndApprove(filePathOf(payment, 'record-confirmation'), {
      ...WHY,
      traceNumbers: [payment.traceNumber],
    });
    expect((await office.cycle()).achFileIds).toEqual([]);
  });

  it.each([
    ['R02', 'none'],
    ['R24', 'approved'],
  ])('is called off when the original comes back with %s', async (code, achStatus) => {
    const payment = await sent('rejected');
    await office.askAndApprove(pathOf(payment, 'resend'));
    await office.sendBack(payment.entry, code);
    expect((await office.cycle()).achFileIds).toEqual([]);
    expect(await office.payment(payment)).toMatchObject({ status: 'returned', returnedCash: 'in_clearing' });
    expect(await office.payee(payment.payee)).toMatchObject({ achStatus });
  });
});

it('lists a resend to a changed account for review', async () => {
  const payment = await sent('rejected', { kind: 'employee' });
  await changeAccount(payment.payee);
  await office.banking2.post(`/v1/payees/${payment.payeeId}/approve`);
  await office.query(
    'disbursement',
    `WITH waived AS (UPDATE payee_accounts SET prenote_status = 'waived' WHERE payee_id = '${payment.payeeId}')
     UPDATE payees SET wait_ends_on = account_entered_on WHERE id = '${payment.payeeId}'`,
  );
  await office.askAndApprove(pathOf(payment, 'resend'));
  expect(await bfc.list(`/v1/fraud-reviews?payeeId=${payment.payeeId}`)).toMatchObject([
    { reasons: ['changed_account'], disbursementId: payment.id, isWaiting: false },
  ]);
});

it('removes an account that has closed, even if its payment was cancelled as rejected', async () => {
  const payment = await sent('rejected');
  await office.askAndApprove(pathOf(payment, 'cancel'));
  await office.sendBack(payment.entry, 'R02');
  expect(await office.payee(payment.payee)).toMatchObject({ achStatus: 'none' });
});

it('corrects an account that an employee has kept through a change of the split', async () => {
  const kept = office.account();
  const payment = await sent('accepted', { kind: 'employee', bankAccount: kept });
  await changeAccount(payment.payee, { bankAccounts: [office.account({ fixedCents: 100 }), kept] });
  await office.correct(payment.entry, 'C01', '5550001234');
  expect((await office.payee(payment.payee)).bankAccount).toMatchObject({ accountNumber: '****1234' });
});

it.each(['2026-01-06', '2072-01-06'])('does not record a settlement on %s', async (settlesOn) => {
  const payment = await office.pay(await office.readyPayee(), 1000);
  expect(await bfc.attempt(filePathOf(payment, 'record-confirmation'), { ...WHY, settlesOn })).toMatchObject(
    refusal(422, 'bad_settlement_date'),
  );
});

it('does not let a payment out of its fraud review as a warrant', async () => {
  const { payee } = await sent('accepted');
  const claim = await office.release(payee, [10_000_000]);
  await office.cycle();
  const path = `/v1/claims/${claim.id}`;
  expect(await agency.attempt(`${path}/convert-to-warrant`)).toMatchObject(refusal(422, 'needs_review'));
  await agency.post(`${path}/hold`, WHY);
  expect(await agency.attempt(`${path}/convert-to-warrant`)).toMatchObject(refusal(422, 'needs_review'));
});

describe('a reissue', () => {
  it('is refused once a later claim has the invoice by an override', async () => {
    const payment = await sent('accepted');
    await office.sendBack(payment.entry, 'R03');
    const [{ invoiceNumber }] = (await office.payment(payment)).lines;
    const again = office.claimBody(payment.payee, [{ amountCents: 1000, invoiceNumber }], {
      overrideReason: WHY.reason,
    });
    await bfc.post('/v1/claims', again);
    expect(await bfc.attempt(pathOf(payment, 'reissue'), WHY)).toMatchObject(refusal(422, 'reissue_not_allowed'));
  });

  it('of child support is not taken for a repeat of the next pay day', async () => {
    const unit = await office.enterPayee({ kind: 'child_support', bankAccount: undefined });
    for (const cents of [100, 200]) {
      await office.final([office.item(unit, cents, { kind: 'child_support', childSupport: CASE })]);
      await office.cycle();
    }
    const [warrant] = await office.paymentsTo(unit);
    await office.askAndApprove(pathOf(warrant, 'cancel'));
    expect(await office.askAndApprove(pathOf(warrant, 'reissue'))).toMatchObject({ status: 'approved' });
  });

  it('can be called off while it waits, as for a payee who has died', async () => {
    const payee = await office.enterPayee({ bankAccount: undefined });
    const warrant = await office.pay(payee, 1000);
    const request = await office.askAndApprove(pathOf(warrant, 'reissue'));
    await bfc.post(`/v1/payees/${payee.id}/hold`, WHY);
    const voids = [{ disbursementId: warrant.id, deliveredOn: office.today(), mayReissue: true }];
    await office.deliver(voidsDelivered, 'warrants', { part: 1, parts: 1, voids });
    await bfc.post(`/v1/disbursement-requests/${request.id}/decline`, WHY);
    await bfc2.post(`/v1/payees/${payee.id}/lift-hold`, WHY);
    await office.cycle();
    expect(await office.paymentsTo(payee)).toMatchObject([{ status: 'cancelled' }]);
    expect(await claimStatusOf(warrant)).toBe('cancelled');
  });
});

describe('a payment that is returned', () => {
  let declined, reversed, twice;
  beforeAll(async () => {
    [declined, reversed, twice] = [await sent('accepted'), await sent('accepted'), await sent('accepted')];
    await office.after(2);
    await bfc.post(`/v1/reversals/${(await approveReversal(declined)).id}/decline`, WHY);
    for (const payment of [reversed, twice]) await approveReversal(payment);
    await office.cycle();
    for (const payment of [reversed, twice]) await office.answer(await office.entryOf(payment, 'reversal'));
    await office.after(3);
    for (const { entry } of [declined, reversed, twice]) await office.sendBack(entry, 'R23');
  });

  it('can be reissued if its reversal was taken back', async () => {
    expect(await office.askAndApprove(pathOf(declined, 'reissue'))).toMatchObject({ status: 'done' });
  });

  it('leaves its invoice free if it was reversed', async () => {
    expect(await claimStatusOf(reversed)).toBe('cancelled');
  });

  it('has its second credit settled once, by two people', async () => {
    const path = pathOf(twice, 'settle-second-credit');
    expect(await bfc.attempt(pathOf(declined, 'settle-second-credit'), WHY)).toMatchObject(refusal(409, 'wrong_state'));
    expect(await office.balancesOf(twice)).toMatchObject({ '0583': 2000, 1290: -1000 });
    await office.askAndApprove(path);
    await bfc.post(pathOf(twice, 'transfer-cash'));
    expect(await office.balancesOf(twice)).toEqual({ 1211: 1000, 3501: -1000 });
    expect(await bfc.attempt(path, WHY)).toMatchObject(refusal(409, 'wrong_state'));

    const debit = await office.entryOf(twice, 'reversal');
    await office.sendBack(debit, 'R01');
    expect(await office.balancesOf(twice)).toEqual({ 1211: 1000, 3501: -1000 });
    expect(await office.alerts('return_unexpected', debit)).toMatchObject([{ severity: 'critical' }]);
  });
});

it('lets only two people undo a paid payment that the bank says never settled', async () => {
  const payment = await sent('accepted');
  await office.after(2);
  await office.answer(payment.entry, 'rejected');
  expect(await office.payment(payment)).toMatchObject({ status: 'paid' });
  const word = { ...WHY, status: 'rejected', traceNumbers: [payment.traceNumber] };
  await office.askAndApprove(filePathOf(payment, 'record-confirmation'), word);
  expect(await office.payment(payment)).toMatchObject({ status: 'rejected', paidOn: null, settlesOn: null });
  expect(await office.balancesOf(payment)).toEqual({});
});

describe('a final payroll run', () => {
  const cancel = (user, { id }) => user.attempt(`/v1/payroll-runs/${id}/cancel`, WHY);

  it('can be cancelled by BFC before its cycle, and entered again under a new reference', async () => {
    const employee = await office.employee();
    const items = [office.item(employee, 5000)];
    const run = await office.final(items);
    expect((await cancel(agency, run)).status).toBe(403);
    expect((await cancel(bfc, run)).body).toMatchObject({ status: 'cancelled' });
    expect(await cancel(bfc, run)).toMatchObject(refusal(409, 'wrong_state'));
    expect(await office.register(run)).toMatchObject([{ status: 'withdrawn', amountCents: 5000 }]);
    await expect(office.query('disbursement', "UPDATE payroll_runs SET status = 'final'")).rejects.toThrow(/payroll_/);

    expect(await agency.attempt('/v1/payroll-runs', office.runBody(items, { reference: run.reference }))).toMatchObject(
      refusal(409, 'reference_conflict'),
    );
    const again = await office.draft(items);
    expect(await office.preview(again)).toMatchObject({ warnings: [] });
    await office.finalize(again);
    await office.cycle();
    expect(await office.amountsTo(employee)).toEqual([5000]);
    expect(await cancel(bfc, again)).toMatchObject(refusal(409, 'run_is_paid'));
  });
});
