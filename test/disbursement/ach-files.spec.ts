import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { achFileSent, achFileWithdrawn } from '@fisc/contracts';
import { refusal } from '../support/refusals';
import * as openpgp from 'openpgp';
import { batchesOf, openPayOffice, WHY } from './pay-office';

let office, bfc, bfc2, banking, payee, keys;
beforeAll(async () => {
  keys = await openpgp.generateKey({ userIDs: [{ name: 'Sample Bank' }], format: 'object' });
  const env = {
    FISC_ACH_NEEDS_RELEASE: 'true',
    FISC_ACH_FIRST_TRACE_SEQUENCE: '9999998',
    FISC_BANK_PGP_PUBLIC_KEY: keys.publicKey.armor(),
  };
  office = await openPayOffice({ env });
  ({ bfc, bfc2, banking } = office);
  payee = await office.readyPayee();
});
afterAll(() => office.stop());
afterEach(async () => expect(await office.differences()).toEqual([]));

const pathOf = ({ fileId }, verb = '') => `/v1/ach-files/${fileId}${verb && `/${verb}`}`;
const fileOf = (payment) => bfc.get(pathOf(payment));

async function release(payment) {
  await bfc2.post(pathOf(await office.payment(payment), 'release'));
  await office.settle();
}

async function lastFile() {
  const message = await openpgp.readMessage({
    binaryMessage: readFileSync(join(office.inbox, office.sentFiles().at(-1))),
  });
  return batchesOf((await openpgp.decrypt({ message, decryptionKeys: keys.privateKey })).data);
}

it('waits for a second person, goes out encrypted, and starts a new batch where trace numbers wrap', async () => {
  for (const cents of [100, 200]) await office.release(payee, [cents]);
  const payment = await office.pay(payee, 300);
  expect(office.sentFiles()).toEqual([]);
  expect((await bfc.attempt(pathOf(payment, 'release'))).status).toBe(403);
  await release(payment);
  expect(office.sentFiles()).toEqual(['ACH-20270104-A.ach.pgp']);
  expect((await lastFile()).map(({ entries }) => entries.map(({ trace }) => trace))).toEqual([
    ['123456789999998', '123456789999999'],
    ['123456780000001'],
  ]);
  expect(await fileOf(payment)).toMatchObject({ status: 'delivered', releasedBy: 'bfc2', entries: { unconfirmed: 3 } });
  expect(await bfc.list(`${pathOf(payment, 'entries')}?traceNumber=123456780000001`)).toMatchObject([
    { amountCents: 300, payeeId: payee.id },
  ]);
});

it('shows its records page by page, with account numbers masked', async () => {
  const [payment] = await office.paymentsTo(payee);
  const first = await bfc.get(`${pathOf(payment, 'records')}?limit=4`);
  const rest = await bfc.get(`${pathOf(payment, 'records')}?cursor=${first.nextCursor}`);
  const records = [...first.data, ...rest.data];
  expect(records.map(({ line }) => line)).toEqual(records.map((_, i) => i + 1));
  expect(rest.nextCursor).toBeNull();
  expect(JSON.stringify(records)).toContain(`****${payee.accountNumber.slice(-4)}`);
  expect(JSON.stringify(records)).not.toContain(payee.accountNumber);
});

it('is never sent stale, and is rebuilt with new dates by two people', async () => {
  const payment = await office.pay(payee, 400);
  await office.at('2027-01-06');
  expect(await bfc2.attempt(pathOf(payment, 'release'))).toMatchObject(refusal(409, 'file_stale'));
  // As if it had been released in time, and the bank's server had been down since.
  await office.query('disbursement', `UPDATE outbound_files SET status = 'ready' WHERE id = '${payment.fileId}'`);
  await office.settle();
  expect(await fileOf(payment)).toMatchObject({ status: 'held', isStale: true });

  await office.askAndApprove(pathOf(payment, 'rebuild'));
  await bfc.post(pathOf(await office.payment(payment), 'release'));
  await office.settle();
  expect(office.sentFiles()).toHaveLength(2);
  expect(await lastFile()).toMatchObject([{ effective: '270108', entries: [{ cents: 400 }] }]);
  expect(await fileOf(payment)).toMatchObject({ status: 'withdrawn' });
});

it('is not released with a payee that has been put on hold, and is rebuilt without it', async () => {
  const suspect = await office.readyPayee();
  await office.release(payee, [500]);
  const payment = await office.pay(suspect, 600);
  await bfc.post(`/v1/payees/${suspect.id}/hold`, WHY);
  expect(await bfc2.attempt(pathOf(payment, 'release'))).toMatchObject(refusal(409, 'payee_on_hold'));
  await office.askAndApprove(pathOf(payment, 'rebuild'));
  expect(await office.payment(payment)).toMatchObject({ status: 'rejected' });
  expect((await bfc.list('/v1/ach-files')).at(-1)).toMatchObject({ rebuildOf: payment.fileId, creditCents: 500 });
});

it('can be delivered by hand, and is not rebuilt once someone has had its bytes', async () => {
  const payment = await office.pay(payee, 700);
  expect(await bfc.attempt(pathOf(payment, 'record-delivery'), WHY)).toMatchObject(refusal(409, 'not_downloaded'));
  expect((await bfc.request('GET', pathOf(payment, 'download'))).status).toBe(403);
  expect(batchesOf(await banking.get(pathOf(payment, 'download')))).toMatchObject([
    { entries: [{ account: payee.accountNumber, cents: 700 }] },
  ]);
  expect(await bfc.attempt(pathOf(payment, 'rebuild'), WHY)).toMatchObject(refusal(409, 'file_may_be_at_bank'));
  await bfc.post(pathOf(payment, 'record-delivery'), WHY);
  expect((await office.events(achFileSent)).at(-1)).toMatchObject({ fileId: payment.fileId, delivery: 'delivered' });
  expect(office.sentFiles()).toHaveLength(2);
});

it('is never rebuilt or resent while unknown, which the confirmation ends', async () => {
  const payment = await office.pay(payee, 800);
  writeFileSync(join(office.inbox, `${(await fileOf(payment)).name}.pgp`), 'already there');
  await release(payment);
  expect((await office.events(achFileSent)).at(-1)).toMatchObject({ fileId: payment.fileId, delivery: 'unknown' });
  expect(await bfc.attempt(pathOf(payment, 'rebuild'), WHY)).toMatchObject(refusal(409, 'file_may_be_at_bank'));
  expect((await bfc2.attempt(pathOf(payment, 'release'))).status).toBe(409);
  expect((await banking.request('GET', pathOf(payment, 'download'))).status).toBe(409);
  await office.answer(await office.entryOf(payment));
  expect(await fileOf(payment)).toMatchObject({ status: 'delivered' });
  await office.after(2);
  expect(await bfc.attempt(pathOf(payment, 'withdraw'), WHY)).toMatchObject(refusal(409, 'file_has_settled'));
});

it('goes again as a whole when the bank states that it will not process it', async () => {
  const newcomer = await office.enterPayee();
  const payment = await office.pay(payee, 900);
  await release(payment);
  await office.askAndApprove(pathOf(payment, 'record-confirmation'), { ...WHY, status: 'rejected' });
  expect(await office.payee(newcomer)).toMatchObject({ bankAccount: { prenoteStatus: 'rejected' } });
  await office.askAndApprove(pathOf(payment, 'withdraw'));
  expect(await office.events(achFileWithdrawn)).toEqual([{ fileId: payment.fileId }]);
  expect(await fileOf(await office.payment(payment))).toMatchObject({
    status: 'held',
    prenoteCount: 1,
    creditCents: 900,
  });
  expect(await office.payment(payment)).toMatchObject({ status: 'issued' });
});

it('does not carry the reversal of a payment that came back, nor one past its window', async () => {
  const [returned, late] = [await office.pay(await office.readyPayee(), 1100), await office.pay(payee, 1200)];
  for (const payment of [returned, late]) await office.answer(await office.entryOf(payment));
  await office.after(2);
  for (const { id } of [returned, late]) {
    const reversal = await office.agency.post(`/v1/disbursements/${id}/reversals`, { reason: 'wrong_payee' });
    await bfc.post(`/v1/reversals/${reversal.id}/approve`);
  }
  const [fileId] = (await office.cycle()).achFileIds;
  await office.sendBack(await office.entryOf(returned), 'R03');
  expect(await bfc2.attempt(pathOf({ fileId }, 'release'))).toMatchObject(refusal(409, 'reversal_cancelled'));
  await office.after(5);
  await office.askAndApprove(pathOf({ fileId }, 'rebuild'));
  expect(await bfc.list('/v1/reversals')).toMatchObject([{ status: 'cancelled' }, { status: 'missed' }]);
  expect(await office.payment(late)).toMatchObject({ status: 'paid' });
});
