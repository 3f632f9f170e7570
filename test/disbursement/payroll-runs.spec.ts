import { join } from 'node:path';
import { buildMoovFirst, validateWithMoov } from '../support/moov';
import { refusal } from '../support/refusals';
import { describeWith } from '../support/tools';
import { WHY } from './pay-office';
import { CASE, openPayrollOffice } from './payroll-office';

buildMoovFirst();

let office;
beforeAll(async () => {
  office = await openPayrollOffice();
});
afterAll(() => office.stop());
afterEach(async () => expect(await office.differences()).toEqual([]));

const brief = (lines) => lines.map(({ kind, method, amountCents }) => [kind, method, amountCents]);
const batches = () => office.lastFile().map(({ sec, description, effective }) => [sec, description, effective]);
const alertsOf = async (code, run) => (await office.alerts(code, run)).map(({ severity }) => severity);
const cleared = async ({ id }) =>
  (await office.events({ type: 'disbursement.alert-cleared' }))
    .filter(({ subjectId }) => subjectId === id)
    .map(({ code }) => code);

describe('a regular run for Friday 2027-01-08', () => {
  const PAYMENTS = [
    ['net_pay', 'ach', 150_000],
    ['net_pay', 'ach', 20_000],
    ['net_pay', 'ach', 70_000],
    ['net_pay', 'warrant', 60_000],
    ['net_pay', 'warrant', 50_000],
    ['child_support', 'ach', 15_000],
    ['child_support', 'ach', 7000],
    ['deduction', 'ach', 9500],
  ];
  let run, one, health;

  beforeAll(async () => {
    one = await office.employee();
    const split = await office.employee({
      bankAccounts: [office.account({ fixedCents: 20_000, type: 'savings' }), office.account()],
    });
    const unbanked = await office.enterPayee({ kind: 'employee', bankAccount: undefined });
    const justApproved = await office.enterPayee({ kind: 'employee' });
    await office.banking2.post(`/v1/payees/${justApproved.id}/approve`);
    const unit = await office.readyPayee({ kind: 'child_support' });
    health = await office.readyPayee();
    const deduction = (cents, deductionCode, from) =>
      office.item(health, cents, { kind: 'deduction', deductionCode, employeeNumber: from.vendorNumber });
    const items = [
      office.item(one, 100_000),
      office.item(split, 90_000),
      office.item(unbanked, 60_000),
      office.item(justApproved, 50_000),
      office.item(one, 50_000, { fund: '2000' }),
      office.item(await office.employee(), 0),
      office.item(unit, 15_000, { kind: 'child_support', childSupport: CASE, employeeNumber: one.vendorNumber }),
      office.item(unit, 7000, { kind: 'child_support', childSupport: { caseId: 'CASE2', ssn: '000223333' } }),
      deduction(4000, 'HEALTH', one),
      deduction(4500, 'HEALTH', split),
      deduction(1000, 'DENTAL', split),
    ];
    run = await office.draft(items, { reference: 'JAN-A', payDate: '2027-01-08', controlCount: 11 });
  });

  it('is a draft, which can be previewed and has no claims', async () => {
    expect(run).toMatchObject({
      status: 'draft',
      cycleOn: '2027-01-06',
      budgetYear: 2027,
      employeeCount: 5,
      netPayCents: 350_000,
      childSupportCents: 22_000,
      deductionCents: 9500,
    });
    const preview = await office.preview(run);
    expect(preview).toMatchObject({ sentOn: '2027-01-06', settlesOn: '2027-01-08', warnings: [], waitingCount: 0 });
    expect(preview).toMatchObject({ achCount: 6, achCents: 271_500, warrantCount: 2, warrantCents: 110_000 });
    expect(brief(preview.lines)).toEqual(PAYMENTS);
    expect(await office.auditor.get(`/v1/payroll-runs/${run.id}/preview?format=html`)).toContain('3,815.00');
    expect([await office.bfc.list(`/v1/claims?runId=${run.id}`), await office.register(run)]).toEqual([[], []]);
  });

  it('is accrued when it becomes final, and is then frozen', async () => {
    expect(await office.finalize(run)).toMatchObject({ status: 'final', decidedBy: 'bfc' });
    const accrued = await office.bfc.list('/v1/journal-entries');
    const inFund = (fund) => accrued.reduce((sum, entry) => sum + (entry.fund === fund ? entry.amountCents : 0), 0);
    expect([inFund('1000'), inFund('2000')]).toEqual([331_500, 50_000]);

    const path = `/v1/payroll-runs/${run.id}`;
    expect(await office.bfc2.attempt(`${path}/finalize`)).toMatchObject(refusal(409, 'wrong_state'));
    expect(await office.bfc.attempt(`${path}/discard`, WHY)).toMatchObject(refusal(409, 'wrong_state'));
    const [claim] = await office.bfc.list(`/v1/claims?runId=${run.id}`);
    expect(claim).toMatchObject({ documentNumber: 'JAN-A-1', createdBy: 'agency', releasedBy: 'bfc' });
    for (const verb of ['hold', 'withdraw'])
      expect(await office.bfc.attempt(`/v1/claims/${claim.id}/${verb}`, WHY)).toMatchObject(
        refusal(422, 'run_is_final'),
      );
    for (const change of [
      "UPDATE payroll_runs SET status = 'draft'",
      'UPDATE payroll_items SET amount_cents = 1',
      'DELETE FROM payroll_items',
    ])
      await expect(office.query('disbursement', change)).rejects.toThrow(/payroll_/);
  });

  it("waits for Wednesday's cycle, and then pays what the preview showed", async () => {
    await office.at('2027-01-06', '18:59');
    expect(new Set((await office.register(run)).map(({ status }) => status))).toEqual(new Set(['scheduled']));
    await office.at('2027-01-06', '19:00');
    expect(brief(await office.register(run))).toEqual(PAYMENTS);
    expect(batches()).toEqual([
      ['CCD', 'CHILD SUPP', '270108'],
      ['CTX', 'VENDOR PAY', '270108'],
      ['PPD', 'PAYROLL', '270108'],
    ]);
    const [support, deductions, pay] = office.lastFile().map(({ entries }) => entries);
    expect(pay.map(({ code, cents }) => `${code}:${cents}`)).toEqual(['22:150000', '32:20000', '22:70000']);
    expect(pay[0].account).toBe(one.accountNumber);
    expect(support.map(({ addenda }) => addenda.trim())).toEqual([
      'DED*CS*CASE1*270108*15000*000112222*N*SAMPLE,ONE\\',
      'DED*CS*CASE2*270108*7000*000223333*N\\',
    ]);
    expect(deductions).toMatchObject([{ cents: 9500, account: health.accountNumber }]);
    expect(deductions[0].addenda).toMatch(/JAN-A HEALTH\*\*85(\.00)?\\.*JAN-A DENTAL\*\*10(\.00)?\\/);
  });

  describeWith(['go'], 'its file', () => {
    it('is accepted by moov-io/ach', () => {
      expect(validateWithMoov(join(office.inbox, office.sentFiles().at(-1)))).toMatchObject({
        valid: true,
        summary: { batches: 3, entries: 6, creditCents: 271_500, debitCents: 0 },
      });
    });
  });

  it("traces an employee's items to their claims, and keeps the SSN out of sight", async () => {
    const items = await office.agency.list(`/v1/payroll-runs/${run.id}/items?employeeNumber=${one.vendorNumber}`);
    expect(items.map(({ position, documentNumber }) => [position, documentNumber])).toEqual([
      [1, 'JAN-A-1'],
      [5, 'JAN-A-1'],
      [7, 'JAN-A-5'],
      [9, 'JAN-A-7'],
    ]);
    expect(await office.claim({ id: items[3].claimId })).toMatchObject({ payeeId: health.id, totalCents: 9500 });
    for (const table of ['payroll_items', 'claims', 'audit_log'])
      expect(JSON.stringify([items, await office.query('disbursement', `SELECT * FROM ${table}`)])).not.toMatch(
        /000-?11-?2222/,
      );
  });

  it('shows the warrant that replaces a returned deposit, and still adds up', async () => {
    const [deposit] = await office.paymentsTo(one);
    await office.answer(await office.entryOf(deposit));
    await office.at('2027-01-08', '09:00');
    expect(
      await office.agency.attempt(`/v1/disbursements/${deposit.id}/reversals`, { reason: 'wrong_amount' }),
    ).toMatchObject({ status: 422 });
    await office.sendBack(await office.entryOf(deposit), 'R02');
    expect((await office.register(run))[0]).toMatchObject({ status: 'returned', number: deposit.number });
    await office.askAndApprove(`/v1/disbursements/${deposit.id}/reissue`);
    await office.cycle();
    expect(brief(await office.register(run))).toEqual([['net_pay', 'warrant', 150_000], ...PAYMENTS.slice(1)]);
  });
});

it.each([
  ['supplemental', 'PAYROLL'],
  ['leave_payout', 'PAYROLL'],
  ['contract', 'PAYROLL'],
  ['travel', 'TRAVEL'],
  ['reimbursement', 'REIMBURSE'],
])('describes a %s run as %s', async (type, description) => {
  const payee = await (type === 'contract'
    ? office.readyPayee({ bankAccount: office.account({ holder: 'consumer' }) })
    : office.employee());
  await office.final([office.item(payee, 1000)], { type });
  await office.cycle();
  expect(batches()).toEqual([['PPD', description, '270112']]);
});

it('settles on the Friday before a pay date on a holiday', async () => {
  const run = await office.draft([office.item(await office.employee(), 1000)], { payDate: '2027-01-18' });
  expect(await office.preview(run)).toMatchObject({
    sentOn: '2027-01-13',
    settlesOn: '2027-01-15',
    warnings: [{ code: 'pay_date_not_banking_day' }],
  });
  await office.finalize(run);
  await office.at('2027-01-13', '19:00');
  expect(batches()).toEqual([['PPD', 'PAYROLL', '270115']]);
});

it('warns of a draft that nears its night, and pays a late run on the next banking day', async () => {
  const run = await office.draft([office.item(await office.employee(), 1100)], { payDate: '2027-01-22' });
  await office.at('2027-01-19', '18:00');
  expect(await alertsOf('payroll_not_final', run)).toEqual([]);
  await office.at('2027-01-21');
  expect(await alertsOf('payroll_not_final', run)).toEqual(['warning', 'critical']);
  expect(await office.preview(run)).toMatchObject({ sentOn: '2027-01-21', settlesOn: '2027-01-22', warnings: [] });
  await office.at('2027-01-22');
  expect(await office.preview(run)).toMatchObject({
    settlesOn: '2027-01-25',
    warnings: [{ code: 'late_for_pay_date' }],
  });
  await office.finalize(run);
  await office.at('2027-01-22', '19:00');
  expect([batches(), await cleared(run)]).toEqual([[['PPD', 'PAYROLL', '270125']], ['payroll_not_final']]);
});

it('pays the others when one payee is on hold or one fund is short, and says so', async () => {
  await office.at('2027-01-25');
  const [held, short, other] = [await office.employee(), await office.employee(), await office.employee()];
  await office.bfc.post('/v1/fund-balances', { fund: '3000', balanceCents: 1999 });
  await office.banking.post(`/v1/payees/${held.id}/hold`, WHY);
  const items = [office.item(held, 1000), office.item(short, 2000, { fund: '3000' }), office.item(other, 4000)];
  const run = await office.draft(items);
  expect(await office.preview(run)).toMatchObject({ achCents: 4000, waitingCount: 2, waitingCents: 3000 });
  await office.finalize(run);
  await office.cycle();
  const lines = await office.register(run);
  expect(lines).toMatchObject([
    { status: 'waiting', note: expect.stringContaining('on hold') },
    { status: 'waiting', note: expect.stringContaining('overdraw') },
    { status: 'issued' },
  ]);
  expect(await office.alerts('payroll_waiting', run)).toMatchObject([
    { agency: '848', message: expect.stringContaining('$30.00') },
  ]);

  await office.bfc.post(`/v1/claims/${lines[0].claimId}/withdraw`, WHY);
  await office.bfc.post('/v1/fund-balances', { fund: '3000', balanceCents: 2000 });
  await office.cycle();
  expect((await office.register(run)).map(({ status }) => status)).toEqual(['withdrawn', 'issued', 'issued']);
  expect(await cleared(run)).toContain('payroll_waiting');
});

it('remits deductions by warrant to a vendor that has not confirmed its first ACH payment', async () => {
  const vendor = await office.readyPayee({ confirmation: 'new' });
  for (const cents of [100, 200]) {
    await office.final([office.item(vendor, cents, { kind: 'deduction' })]);
    await office.cycle();
  }
  expect((await office.paymentsTo(vendor)).map(({ method }) => method)).toEqual(['ach', 'warrant']);
});

it('takes an adjustment off the same payment', async () => {
  const payee = await office.employee();
  await office.final([office.item(payee, 5000), office.item(payee, -1200, { fund: '2000' })]);
  await office.cycle();
  expect(await office.amountsTo(payee)).toEqual([3800]);
});

it('pays once when two people make a run final at the same moment', async () => {
  const payee = await office.employee();
  const { id } = await office.draft([office.item(payee, 700)]);
  const answers = await Promise.all(
    [office.bfc, office.bfc2].map((user) => user.attempt(`/v1/payroll-runs/${id}/finalize`)),
  );
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 409]);
  await office.cycle();
  expect(await office.amountsTo(payee)).toEqual([700]);
});

it('keeps an employee in one payment in a run of more than a thousand items', async () => {
  const bodies = Array.from({ length: 400 }, () => office.payeeBody({ kind: 'employee', bankAccount: undefined }));
  await office.banking.post('/v1/payees/batch', { payees: bodies });
  const run = await office.final(
    ['1000', '2000', '4000'].flatMap((fund) => bodies.map((body) => office.item(body, 7, { fund }))),
  );
  await office.cycle();
  expect(brief(await office.register(run))).toEqual(Array(400).fill(['net_pay', 'warrant', 21]));
});
