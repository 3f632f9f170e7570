import { achConfirmationRecorded } from '@fisc/contracts';
import { refusal } from '../support/refusals';
import { openPayOffice, pathOf, WHY } from './pay-office';

let office, agency, bfc, bfc2;
beforeAll(async () => {
  office = await openPayOffice({ now: '2027-01-14T08:00:00-06:00' });
  ({ agency, bfc, bfc2 } = office);
});
afterAll(() => office.stop());
afterEach(async () => expect(await office.differences()).toEqual([]));

const statusOf = async (payment) => (await office.payment(payment)).status;
const askReversal = (payment) => agency.attempt(pathOf(payment, 'reversals'), { reason: 'duplicate' });
const approveReversal = ({ body }) => bfc.attempt(`/v1/reversals/${body.id}/approve`);

/** Payments of $10.00 in one file, each to a payee of its own, that the bank has answered. */
async function send(verdict, ...payeeChanges) {
  const payees = [];
  for (const changes of payeeChanges) payees.push(await office.readyPayee(changes));
  for (const payee of payees) await office.release(payee, [1000]);
  await office.cycle();
  const sent = [];
  for (const payee of payees) {
    const [payment] = await office.paymentsTo(payee);
    sent.push({ ...payment, payee, entry: await office.entryOf(payment) });
    if (verdict) await office.answer(sent.at(-1).entry, verdict);
  }
  return sent;
}

describe('a reversal of a payment that settled on 2027-01-19', () => {
  let plain, refused, crossed, overtaken, lastMinute, unapproved, deposit;

  it('needs a paid vendor payment and a second person', async () => {
    [plain, refused, crossed, overtaken, lastMinute, unapproved, deposit] = await send(
      'accepted',
      { confirmation: 'new' },
      {},
      {},
      {},
      {},
      {},
      { kind: 'employee' },
    );
    expect(await askReversal(plain)).toMatchObject(refusal(409, 'wrong_state'));
    await office.at('2027-01-19');
    expect(await askReversal(deposit)).toMatchObject(refusal(422, 'employee_deposit'));
    const own = await bfc2.post(pathOf(plain, 'reversals'), { reason: 'wrong_amount' });
    expect(own).toMatchObject({ status: 'requested', late: false, lastFileOn: '2027-01-25' });
    expect(await askReversal(plain)).toMatchObject(refusal(409, 'already_requested'));
    expect((await bfc2.attempt(`/v1/reversals/${own.id}/approve`)).status).toBe(403);
    await approveReversal({ body: own });
    expect(await statusOf(plain)).toBe('reversing');
    expect(await agency.get(`/v1/reversals/${own.id}/notice?format=html`)).toContain('its amount was wrong');
  });

  it('is cancelled by a return before it is sent', async () => {
    for (const payment of [refused, crossed, overtaken]) await approveReversal(await askReversal(payment));
    await office.sendBack(overtaken.entry, 'R23');
    await office.cycle();
    expect(office.lastFile()).toMatchObject([
      { description: 'REVERSAL', effective: '270120', entries: Array(3).fill({ code: '27', cents: 1000 }) },
    ]);
    expect(await bfc.list('/v1/reversals?status=cancelled')).toMatchObject([{ disbursementId: overtaken.id }]);
    expect(await agency.attempt(pathOf(overtaken, 'reissue'), WHY)).toMatchObject(refusal(422, 'reissue_not_allowed'));
  });

  it('is complete two banking days after its debit settles', async () => {
    for (const payment of [plain, refused, crossed]) await office.answer(await office.entryOf(payment, 'reversal'));
    await office.sendBack(crossed.entry, 'R23');
    await office.at('2027-01-21');
    expect(await statusOf(plain)).toBe('reversing');
    await office.at('2027-01-22');
    expect(await office.payment(plain)).toMatchObject({ status: 'reversed', returnedCash: 'in_clearing' });
    expect(await office.payee(plain.payee)).toMatchObject({ achStatus: 'approved', confirmation: 'new' });
    expect(await office.balancesOf(crossed)).toMatchObject({ '0583': 2000, 1290: -1000 });
    expect(await office.alerts('second_credit', crossed)).toHaveLength(1);
  });

  it('leaves the payment paid if the debit comes back, even after the cash went to the agency', async () => {
    await bfc.post(pathOf(refused, 'transfer-cash'));
    await office.sendBack(await office.entryOf(refused, 'reversal'), 'R01');
    expect(await office.payment(refused)).toMatchObject({ status: 'paid', returnedCash: null });
    expect(await office.balancesOf(refused)).toEqual({ '0070': -1000, 1211: 1000, 3500: 1000, 3501: -1000 });
    const [reversal] = await bfc.list('/v1/reversals?status=returned');
    expect(await office.alerts('reversal_failed', reversal)).toMatchObject([
      { agency: '848', message: expect.stringContaining('Collect $10.00') },
    ]);
    expect(await office.payee(refused.payee)).toMatchObject({ achStatus: 'approved' });
  });

  it('goes out until the night of 2027-01-25', async () => {
    await office.at('2027-01-25', '18:59');
    expect((await approveReversal(await askReversal(lastMinute))).body).toMatchObject({
      status: 'approved',
      late: true,
    });
    const slow = await askReversal(unapproved);
    await office.at('2027-01-25', '19:00');
    expect(office.lastFile()).toMatchObject([
      { effective: '270126', entries: [{ account: lastMinute.payee.accountNumber }] },
    ]);
    for (const answer of [await approveReversal(slow), await askReversal(refused)])
      expect(answer).toMatchObject(refusal(422, 'reversal_window_closed'));
    await office.answer(await office.entryOf(lastMinute, 'reversal'), 'rejected');
    expect(await statusOf(lastMinute)).toBe('paid');
  });
});

describe('a return', () => {
  it('cancels the payment, removes the account, and allows one reissue as a warrant', async () => {
    const [payment] = await send(null, { confirmation: 'new' });
    await office.sendBack(payment.entry, 'R02');
    await office.answer(payment.entry);
    expect(await office.payment(payment)).toMatchObject({ status: 'returned', returnCode: 'R02' });
    expect(await office.payee(payment.payee)).toMatchObject({
      achStatus: 'none',
      confirmation: 'new',
      bankAccount: null,
    });
    expect(await office.balancesOf(payment)).toEqual({ '0070': -1000, '0583': 1000, 1211: 1000, 3501: -1000 });
    expect(await office.alerts('payment_returned', payment)).toMatchObject([{ agency: '848' }]);

    const request = await bfc.post(pathOf(payment, 'reissue'), WHY);
    expect((await bfc.attempt(`/v1/disbursement-requests/${request.id}/approve`)).status).toBe(403);
    await bfc2.post(`/v1/disbursement-requests/${request.id}/approve`);
    expect(await office.paymentsTo(payment.payee)).toMatchObject([
      { returnedCash: 'with_agency' },
      { method: 'warrant', amountCents: 1000, reissueOf: payment.id },
    ]);
    expect(await agency.attempt(pathOf(payment, 'reissue'), WHY)).toMatchObject(refusal(409, 'already_reissued'));
  });

  it.each(['R06', 'R24'])('with %s keeps the account and forbids a reissue', async (code) => {
    const [payment] = await send('accepted', {});
    await office.sendBack(payment.entry, code);
    expect(await office.payee(payment.payee)).toMatchObject({ achStatus: 'approved' });
    expect(await agency.attempt(pathOf(payment, 'reissue'), WHY)).toMatchObject(refusal(422, 'reissue_not_allowed'));
    expect(await bfc.post(pathOf(payment, 'transfer-cash'))).toMatchObject({ returnedCash: 'with_agency' });
    expect((await bfc.attempt(pathOf(payment, 'transfer-cash'))).status).toBe(409);
  });

  it('leaves an account that has been changed since', async () => {
    const [payment] = await send('accepted', {});
    await office.banking.post(`/v1/payees/${payment.payeeId}/change-account`, { bankAccount: office.account() });
    await office.sendBack(payment.entry, 'R02');
    expect(await office.payee(payment.payee)).toMatchObject({ achStatus: 'hold' });
  });
});

describe('a confirmation', () => {
  it('that rejects a payment lets two people resend, reissue or cancel it', async () => {
    const [resent, reissued, cancelled] = await send('rejected', { confirmation: 'new' }, {}, {});
    expect(await office.payee(resent.payee)).toMatchObject({ confirmation: 'new' });
    await office.askAndApprove(pathOf(resent, 'resend'));
    await office.askAndApprove(pathOf(reissued, 'reissue'));
    await office.askAndApprove(pathOf(cancelled, 'cancel'));
    await office.cycle();

    const again = await office.payment(resent);
    expect(again.traceNumber).not.toBe(resent.traceNumber);
    expect(office.lastFile()).toMatchObject([{ entries: [{ cents: 1000, trace: again.traceNumber }] }]);
    expect(await office.payee(resent.payee)).toMatchObject({ confirmation: 'awaiting' });
    expect(await office.paymentsTo(reissued.payee)).toMatchObject([
      { status: 'cancelled' },
      { method: 'warrant', status: 'issued' },
    ]);
    expect(await bfc.list(`/v1/claims?payeeId=${cancelled.payeeId}`)).toMatchObject([{ status: 'cancelled' }]);

    await office.answer(reissued.entry);
    expect(await office.alerts('confirmation_conflict', { id: reissued.fileId })).toMatchObject([
      { severity: 'critical' },
    ]);
  });

  it('can be overruled by two people, which ends the request to send the payment again', async () => {
    const [payment] = await send('rejected', {});
    const { id } = await bfc.post(pathOf(payment, 'resend'), WHY);
    const path = `/v1/ach-files/${payment.fileId}/record-confirmation`;
    expect(await bfc.attempt(path, WHY)).toMatchObject(refusal(409, 'wrong_state'));
    await office.askAndApprove(path, { ...WHY, overrule: true });
    expect(await statusOf(payment)).toBe('issued');
    expect(await bfc2.attempt(`/v1/disbursement-requests/${id}/approve`)).toMatchObject(refusal(409, 'wrong_state'));
  });

  it('can be recorded by two people, and nothing is paid without one', async () => {
    const [payment] = await send(null, {});
    await office.after(3);
    expect(await statusOf(payment)).toBe('issued');
    const path = `/v1/ach-files/${payment.fileId}/record-confirmation`;
    expect(await bfc.attempt(path, { ...WHY, traceNumbers: ['1'.repeat(15)] })).toMatchObject(
      refusal(422, 'unknown_trace_number'),
    );
    await office.askAndApprove(path);
    expect(await office.events(achConfirmationRecorded)).toContainEqual(
      expect.objectContaining({
        verdicts: [expect.objectContaining({ entryId: payment.entry.id, status: 'accepted' })],
      }),
    );
    await office.after(1);
    expect(await statusOf(payment)).toBe('paid');
  });
});
