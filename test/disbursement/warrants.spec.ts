import {
  alertsRaised,
  voidsDelivered,
  warrantsCleared,
  warrantsIssued,
  warrantsReturned,
  warrantsVoided,
} from '@fisc/contracts';
import { refusal } from '../support/refusals';
import { openPayOffice, pathOf, WHY } from './pay-office';

let office, bfc, payee;
beforeAll(async () => {
  office = await openPayOffice({ now: '1999-04-19T08:00:00-05:00' });
  ({ bfc } = office);
  payee = await office.enterPayee({ bankAccount: undefined, address: '1 Sample St\nAnytown' });
});
afterAll(() => office.stop());
afterEach(async () => expect(await office.differences()).toEqual([]));

const tell = (contract, data) => office.deliver(contract, 'warrants', { part: 1, parts: 1, ...data });
const clear = ({ id, amountCents }, byDecision = false) =>
  tell(warrantsCleared, { warrants: [{ disbursementId: id, amountCents, clearedOn: office.today(), byDecision }] });
const unclear = ({ id }) => tell(warrantsReturned, { warrants: [{ disbursementId: id, returnedOn: office.today() }] });
const deliverVoid = ({ id }, mayReissue) =>
  tell(voidsDelivered, { voids: [{ disbursementId: id, deliveredOn: office.today(), mayReissue }] });
const announced = async (contract, { id }) =>
  (await office.events(contract))
    .flatMap(({ warrants }) => warrants)
    .filter(({ disbursementId }) => disbursementId === id);

it('is announced and printed, and makes no ACH file', async () => {
  const warrant = await office.pay(payee, 505);
  expect(await announced(warrantsIssued, warrant)).toMatchObject([
    { number: warrant.number, amountCents: 505, issuedOn: '1999-04-19', expiresOn: '1999-10-16' },
  ]);
  expect(await bfc.get('/v1/warrants/print-extract?format=csv')).toMatch(
    new RegExp(`${warrant.number},.*"1 Sample St, Anytown".*5\\.05`),
  );
  expect((await bfc.get(`/v1/warrants/print-extract?after=${warrant.number}`)).warrants).toEqual([]);
  expect(office.sentFiles()).toEqual([]);
});

it('is paid once when it clears, cannot then be cancelled, and is outstanding again if it goes back', async () => {
  const warrant = await office.pay(payee, 100);
  await clear(warrant);
  await clear(warrant);
  expect(await office.balancesOf(warrant)).toMatchObject({ '0070': -100 });
  expect(await office.agency.attempt(pathOf(warrant, 'cancel'), WHY)).toMatchObject(refusal(409, 'wrong_state'));
  await unclear(warrant);
  expect(await office.payment(warrant)).toMatchObject({ status: 'issued', paidOn: null });
});

it('is reissued under a new number only once the bank has its void, and not to a payee on hold', async () => {
  const warrant = await office.pay(payee, 200);
  await bfc.post(pathOf(warrant, 'stop'), WHY);
  expect(await office.askAndApprove(pathOf(warrant, 'reissue'))).toMatchObject({ status: 'approved' });
  expect(await announced(warrantsVoided, warrant)).toMatchObject([
    { reason: 'stopped', reissue: false },
    { reason: 'stopped', reissue: true },
  ]);
  await deliverVoid(warrant, false);
  await office.cycle();
  await bfc.post(`/v1/payees/${payee.id}/hold`, WHY);
  await deliverVoid(warrant, true);
  expect(await office.payment(warrant)).toMatchObject({ status: 'stopped', reissuedAs: null });

  await office.bfc2.post(`/v1/payees/${payee.id}/lift-hold`, WHY);
  await office.cycle();
  await deliverVoid(warrant, true);
  expect((await office.paymentsTo(payee)).slice(-2)).toMatchObject([
    { id: warrant.id },
    { number: String(Number(warrant.number) + 1), amountCents: 200, reissueOf: warrant.id },
  ]);
});

it('is paid after its void only by decision, which ends its reissue', async () => {
  const warrant = await office.pay(payee, 300);
  await office.askAndApprove(pathOf(warrant, 'reissue'));
  await clear(warrant);
  expect(await office.payment(warrant)).toMatchObject({ status: 'cancelled' });
  await clear(warrant, true);
  await deliverVoid(warrant, true);
  expect(await office.payment(warrant)).toMatchObject({ status: 'paid', reissuedAs: null });
  await unclear(warrant);
  expect(await office.payment(warrant)).toMatchObject({ status: 'cancelled' });
});

it('frees its invoice when cancelled, and is not reissued once another claim has it', async () => {
  const warrant = await office.pay(payee, 400);
  const [{ invoiceNumber }] = (await office.payment(warrant)).lines;
  await office.askAndApprove(pathOf(warrant, 'cancel'));
  await office.agency.post('/v1/claims', office.claimBody(payee, [{ amountCents: 400, invoiceNumber }]));
  expect(await bfc.attempt(pathOf(warrant, 'reissue'), WHY)).toMatchObject(refusal(422, 'reissue_not_allowed'));
});

it('expires after 180 days, with a void', async () => {
  const [warrant] = await office.paymentsTo(payee);
  office.sandbox.clock.stopAt(new Date('1999-10-15T09:00:00-05:00'));
  await office.at('1999-10-15', '23:00');
  expect(await office.payment(warrant)).toMatchObject({ status: 'issued' });
  await office.at('1999-10-16');
  expect(await office.payment(warrant)).toMatchObject({ status: 'expired' });
  expect(await announced(warrantsVoided, warrant)).toMatchObject([{ reason: 'expired', voidedOn: '1999-10-16' }]);
});

it('is paid without an alert when it was presented before the expiry that has voided it since', async () => {
  const [{ id, amountCents }] = await office.paymentsTo(payee);
  const clearing = { disbursementId: id, amountCents, clearedOn: '1999-10-15', byDecision: true };
  await tell(warrantsCleared, { warrants: [clearing] });
  expect(await office.payment({ id })).toMatchObject({ status: 'paid', paidOn: '1999-10-15' });
  expect((await office.events(alertsRaised.get('disbursement'))).filter(({ subjectId }) => subjectId === id)).toEqual(
    [],
  );
});
