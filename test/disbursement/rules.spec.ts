import { MONEY_SERVICES } from '@fisc/contracts';
import { refusal } from '../support/refusals';
import { reverseApproved } from '../support/steps';
import { openPayOffice, WHY } from './pay-office';

// Only the public API and the bank's folders: no payee skips its prenote, and every answer comes from the bank as a file.
let office, banking, banking2, agency, bfc, admin;
beforeAll(async () => {
  office = await openPayOffice({
    services: MONEY_SERVICES,
    bank: 'auto',
    now: '2027-06-17T08:00:00-05:00',
    env: {
      FISC_PAYEE_WAIT_DAYS: '2',
      FISC_EMPLOYEE_WAIT_DAYS: '2',
      FISC_PRENOTE_CHANGED_EMPLOYEE_ACCOUNTS: 'false',
      FISC_REVERSE_EMPLOYEE_DEPOSITS: 'true',
    },
  });
  ({ banking, banking2, agency, bfc, admin } = office);
});
afterAll(() => office.stop());

const entriesOf = (batches) =>
  batches.flatMap(({ sec, description, effective, entries }) =>
    entries.map(({ code, cents }) => `${sec} ${description} ${effective} ${code} ${cents}`),
  );
async function bankSends(route, body) {
  await admin.post(`/v1/sandbox/bank/${route}`, body);
  await office.settle();
}
const reverse = (payment) => reverseApproved(office, payment, 'wrong_payee');

describe('a vendor number and a mail code', () => {
  const enter = (vendorNumber, mailCode) =>
    banking.attempt('/v1/payees', { vendorNumber, mailCode, name: 'Example Cleaning', kind: 'vendor' });

  it('can be shorter than 11 and 3, and are the same with or without leading zeros', async () => {
    expect(await enter('V17', 'A')).toMatchObject({ status: 201, body: { vendorNumber: 'V17', mailCode: 'A' } });
    const { body } = await enter('4711', '1');
    expect(body).toMatchObject({ vendorNumber: '00000004711', mailCode: '001', achStatus: 'none' });
    expect(await enter('00000004711', '001')).toMatchObject({ status: 200, body: { id: body.id } });
    for (const query of ['vendorNumber=4711&mailCode=1', 'q=4711'])
      expect(await agency.list(`/v1/payees?${query}`)).toMatchObject([{ id: body.id }]);
  });

  it.each([
    ['V00000000017', '001', 'vendorNumber'],
    ['V17', '0001', 'mailCode'],
    ['', '001', 'vendorNumber'],
  ])('cannot be "%s" and "%s"', async (vendorNumber, mailCode, field) => {
    expect(await enter(vendorNumber, mailCode)).toMatchObject({ status: 400, body: { errors: [{ field }] } });
  });
});

describe('from Thursday 2027-06-17', () => {
  const authorization = { reference: 'FORM-17', signedOn: '2027-06-15' };
  let returned, reversed, corrected, closed, employee;

  it('prenotes each account in the SEC code of its payments, and waits three banking days after that settles', async () => {
    returned = await office.enterPayee({
      bankAccount: office.account({ accountNumber: '12345678901234567', authorization }),
    });
    reversed = await office.enterPayee({ bankAccount: office.account({ holder: 'consumer', type: 'savings' }) });
    [corrected, closed] = [await office.enterPayee(), await office.enterPayee()];
    const bankAccounts = [office.account({ fixedCents: 300 }), office.account({ fixedCents: 500 }), office.account()];
    employee = await office.enterPayee({ kind: 'employee', bankAccounts });
    expect(returned).toMatchObject({
      approvableOn: '2027-06-24',
      bankAccount: { accountNumber: '****4567', authorization },
    });

    await office.at('2027-06-23');
    // Juneteenth is a Saturday, so the Federal Reserve is open on Friday and on Monday.
    expect([office.sentFiles().length, entriesOf(office.lastFile())]).toEqual([
      1,
      [
        ...Array(3).fill('CTX PRENOTE 270621 23 0'),
        'PPD PRENOTE 270621 33 0',
        ...Array(3).fill('PPD PRENOTE 270621 23 0'),
      ],
    ]);
    expect(await banking2.attempt(`/v1/payees/${returned.id}/approve`)).toMatchObject(
      refusal(409, 'not_yet_approvable'),
    );
  });

  it("acts on the bank's answers to prenotes, and approves the others", async () => {
    const [, second, third] = office.lastFile()[0].entries;
    await bankSends('corrections', { traceNumber: second.trace, code: 'C01', accountNumber: '5550002222' });
    await bankSends('returns', { traceNumber: third.trace, code: 'R03' });
    await office.at('2027-06-24');
    expect(await banking2.post('/v1/payees/approve')).toMatchObject({ approved: 4 });
    expect(await office.payee(closed)).toMatchObject({ achStatus: 'hold', bankAccount: { prenoteStatus: 'returned' } });
    expect(await bfc.list('/v1/journal-entries')).toEqual([]);
    expect((await agency.list('/v1/payees?ach=prenoted')).map(({ id }) => id)).toEqual(
      [returned, reversed, corrected, employee].map(({ id }) => id),
    );
  });

  it('settles the file of 2027-07-01 on 2027-07-06, with pay split over three accounts', async () => {
    await office.at('2027-07-01');
    for (const payee of [returned, corrected, reversed]) await office.release(payee, [1000], { budgetYear: 2027 });
    await office.release(employee, [1000], { compensation: true });
    await office.at('2027-07-06', '05:59');
    expect(entriesOf(office.lastFile())).toEqual([
      'CTX VENDOR PAY 270706 22 1000',
      'CTX VENDOR PAY 270706 22 1000',
      'PPD PAYMENT 270706 32 1000',
      'PPD PAYROLL 270706 22 300',
      'PPD PAYROLL 270706 22 500',
      'PPD PAYROLL 270706 22 200',
    ]);
    const [, entry] = office.lastFile()[0].entries;
    expect(entry.account).toBe('5550002222');
    const [payment] = await office.paymentsTo(corrected);
    expect(payment).toMatchObject({
      number: expect.stringMatching(/^\d+$/),
      method: 'ach',
      status: 'issued',
      issuedOn: '2027-07-01',
      settlesOn: '2027-07-06',
      traceNumber: entry.trace,
    });
    await office.at('2027-07-06', '06:00');
    expect(await office.payment(payment)).toMatchObject({ status: 'paid' });
  });

  it('makes a vendor new again when its first payment is returned or reversed', async () => {
    const [[back], [wrong]] = [await office.paymentsTo(returned), await office.paymentsTo(reversed)];
    await bankSends('returns', { traceNumber: back.traceNumber, code: 'R02' });
    expect(await office.payee(returned)).toMatchObject({ achStatus: 'none', confirmation: 'new' });
    expect(await agency.list('/v1/alerts')).toContainEqual(
      expect.objectContaining({ code: 'payment_returned', subjectId: back.id }),
    );

    await reverse(wrong);
    await office.at('2027-07-09', '05:59');
    expect(entriesOf(office.lastFile())).toEqual(['PPD REVERSAL 270707 37 1000']);
    expect(await office.payee(reversed)).toMatchObject({ confirmation: 'awaiting' });
    await office.at('2027-07-09', '06:00');
    expect(await office.payment(wrong)).toMatchObject({ status: 'reversed' });
    expect(await office.payee(reversed)).toMatchObject({ achStatus: 'approved', confirmation: 'new' });
    expect(await agency.attempt(`/v1/disbursements/${wrong.id}/reissue`, WHY)).toMatchObject({ status: 409 });
  });

  it("reverses an employee's deposit where the site allows it, and pays the other accounts when one is closed", async () => {
    const [first, second] = await office.paymentsTo(employee);
    expect(await reverse(first)).toMatchObject({ status: 'approved', late: true, lastFileOn: '2027-07-12' });
    await bankSends('returns', { traceNumber: second.traceNumber, code: 'R02' });
    await office.release(employee, [1000]);
    await office.at('2027-07-09', '19:00');
    expect(entriesOf(office.lastFile())).toEqual([
      'PPD PAYMENT 270713 22 300',
      'PPD PAYMENT 270713 22 700',
      'PPD REVERSAL 270712 27 300',
    ]);
  });

  it("sends no prenote for an employee's changed account where the site says so, and pays by warrant meanwhile", async () => {
    await office.at('2027-07-12');
    const files = office.sentFiles();
    await banking.post(`/v1/payees/${employee.id}/change-account`, { bankAccount: office.account() });
    expect(await banking2.post(`/v1/payees/${employee.id}/approve`)).toMatchObject({ activeOn: '2027-07-14' });
    expect(await office.pay(employee, 400)).toMatchObject({ method: 'warrant' });
    await office.at('2027-07-14');
    expect(office.sentFiles()).toEqual(files);
    expect(await office.pay(employee, 400)).toMatchObject({ method: 'ach' });
  });

  it('has the bank bear out every figure', async () => {
    await office.at('2027-07-20');
    expect(await bfc.list('/v1/disbursements?method=ach&status=issued')).toEqual([]);
    const { accounts } = await bfc.get('/v1/trial-balance');
    const net = Object.fromEntries(accounts.map(({ account, balanceCents }) => [account, balanceCents]));
    // $54.00 went by ACH and $4.00 by warrant. $15.00 was returned and $13.00 reversed.
    expect(net).toMatchObject({ '0070': -5400, '0583': 2800, 1011: -400, 1012: 0, 1211: 0, 3500: 3000, 3501: 0 });
    expect(new Set((await bfc.list('/v1/bank-lines')).map(({ status }) => status))).toEqual(new Set(['matched']));
    expect(await bfc.get('/v1/proofs/2027-07-19')).toMatchObject({ balanced: true });
  });
});
