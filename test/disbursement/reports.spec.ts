import { refusal } from '../support/refusals';
import { openPayOffice, WHY } from './pay-office';

const REPORTS = '/v1/disbursement-reports';
const DAY = 'from=2001-04-03&to=2001-04-03';
const MONTH = 'from=2001-04-01&to=2001-04-30';

let office, vendor, employee, printer, deposit, othersDeposit, wages, warrant, lostWarrant;

const csvOf = async (client, path) => (await client.get(`${REPORTS}/${path}&format=csv`)).trimEnd().split('\r\n');

beforeAll(async () => {
  office = await openPayOffice({ now: '2001-04-03T08:00:00-05:00' });
  vendor = await office.readyPayee({
    vendorNumber: '25600000001',
    name: '=Sample <b>Supply</b>',
    address: '1 Main St',
  });
  employee = await office.readyPayee({ name: 'Sample Employee', kind: 'employee', address: '2 Home Lane' });
  printer = await office.enterPayee({ name: 'Sample Printing', bankAccount: undefined });
  const first = { amountCents: 10_000, invoiceNumber: 'A-1', invoiceDate: '2001-03-20', purchaseOrder: 'PO-9' };
  await office.release(vendor, [first, 70_000, 70_000, 20_000, 40_000], { documentNumber: '25678910' });
  await office.release(vendor, [5_555], { agency: '130' });
  await office.release(employee, [30_000]);
  for (const cents of [1_100, 2_200]) await office.release(printer, [cents]);
  await office.cycle();
  const byAmount = async (payee) => (await office.paymentsTo(payee)).sort((a, b) => a.amountCents - b.amountCents);
  [othersDeposit, deposit] = await byAmount(vendor);
  [wages] = await byAmount(employee);
  [warrant, lostWarrant] = await byAmount(printer);
});
afterAll(() => office?.stop());

it('assigns every payment and warrant of the night its number, in order', async () => {
  const { rows, ...totals } = await office.auditor.get(`${REPORTS}/payment-numbers?${DAY}`);
  expect(totals).toMatchObject({ count: 5, totalCents: 248_855 });
  expect(rows.map(({ number }) => number - rows[0].number)).toEqual([0, 1, 2, 3, 4]);
  expect(rows.filter(({ method }) => method === 'warrant')).toHaveLength(2);
  expect((await office.bfc.get(`${REPORTS}/payment-numbers?from=2001-04-04&to=2001-04-30`)).rows).toEqual([]);
});

it('shows five lines beside their one payment of $2,100.00, and an agency only its own', async () => {
  expect((await office.bfc.get(`${REPORTS}/ach-payees?${DAY}`)).agencies).toEqual([
    { agency: '130', count: 1, totalCents: 5_555 },
    { agency: '848', count: 2, totalCents: 240_000 },
  ]);
  const [, ...lines] = await csvOf(office.agency, `ach-payees?${DAY}`);
  expect(lines).toHaveLength(6);
  expect(lines.slice(0, 5)).toEqual(
    [100, 700, 700, 200, 400].map(
      (dollars, i) =>
        `848,25600000001,001,'=Sample <b>Supply</b>,25678910,${i + 1},1000,${dollars}.00,2100.00,D,${deposit.number},2001-04-03,issued`,
    ),
  );
  expect((await office.agency.get(`${REPORTS}/ach-payees?${DAY}&agency=130`)).rows).toEqual([]);
});

it('prints a page with its total, on which a name stays text', async () => {
  const page = await office.agency.get(`${REPORTS}/ach-payees?${DAY}&format=html`);
  expect(page).toMatch(/<tfoot>.*\$2,400\.00/);
  expect(page).toContain('Agency 848: 2 payments, $2,400.00');
  expect(page).not.toContain('<b>');
});

it('gives the Treasurer the count, total and dates of the file that the bank got', async () => {
  await office.answer(await office.entryOf(othersDeposit), 'rejected');
  const { rows, reversals } = await office.banking.get(`${REPORTS}/transmittal?${DAY}`);
  expect(rows).toMatchObject([
    { fileName: office.sentFiles()[0], issuedOn: '2001-04-03', settlesOn: '2001-04-05', count: 3, totalCents: 245_555 },
  ]);
  expect([rows[0].rejectedCount, rows[0].rejectedCents, reversals]).toEqual([1, 5_555, []]);
  expect(await office.bfc.get(`${REPORTS}/transmittal?${DAY}&format=html`)).toContain('Authorized signature');
});

it("advises the payee of what is paid, and keeps an employee's address and account from the agency", async () => {
  const adviceOf = (client, { id }) => client.get(`/v1/disbursements/${id}/remittance-advice`);
  await office.answer(await office.entryOf(deposit));
  const advice = await adviceOf(office.agency, deposit);
  expect(advice).toMatchObject({ to: [vendor.name, '1 Main St'], amountCents: 210_000 });
  expect(advice.lines[0]).toMatchObject({ invoiceNumber: 'A-1', invoiceDate: '2001-03-20', purchaseOrder: 'PO-9' });
  expect(advice.paragraphs.join(' ')).toMatch(/\$2,100\.00 to your account \*{4}\d{4}.* is 2001-04-05/);
  expect((await adviceOf(office.bfc, warrant)).paragraphs.join(' ')).toMatch(/\$11\.00 as warrant.*before 2001-09-30/);
  expect((await adviceOf(office.bfc, othersDeposit)).paragraphs[1]).toContain('no longer stands');
  expect(JSON.stringify(await adviceOf(office.agency, wages))).not.toMatch(/Home Lane|\*{4}/);
  const others = await office.agency.request('GET', `/v1/disbursements/${othersDeposit.id}/remittance-advice`);
  expect(others).toMatchObject(refusal(404, 'not_found'));
});

it('lists returns and corrections, and those of prenotes only to the state', async () => {
  const newcomer = await office.enterPayee();
  await office.at('2001-04-06');
  await office.sendBack(await office.entryOf(wages), 'R02');
  await office.sendBack(await office.entryOf(newcomer, 'prenote'), 'R03');
  await office.correct(await office.entryOf(deposit), 'C01', '9911223344');
  await office.askAndApprove(`/v1/disbursements/${wages.id}/reissue`);
  const [, reissue] = await office.paymentsTo(employee);

  const report = await office.banking.get(`${REPORTS}/returns-and-corrections?${MONTH}`);
  const own = { code: 'R02', amountCents: 30_000, returnedCash: 'with_agency', reissueNumber: reissue.number };
  expect(report).toMatchObject({
    returns: [own, { code: 'R03', kind: 'prenote', agency: null, payeeName: newcomer.name, amountCents: 0 }],
    corrections: [{ code: 'C01', number: deposit.number, receivedOn: '2001-04-06', status: 'applied' }],
  });
  expect(JSON.stringify(report)).not.toContain('9911223344');
  expect((await office.agency.get(`${REPORTS}/returns-and-corrections?${MONTH}`)).returns).toMatchObject([own]);
  expect((await office.bfc.get(`${REPORTS}/returns-and-corrections?${DAY}`)).returns).toEqual([]);
});

it('keeps a reversal apart from the payments, and counts its return as money going out', async () => {
  const { id } = await office.bfc.post(`/v1/disbursements/${deposit.id}/reversals`, { reason: 'duplicate' });
  await office.bfc2.post(`/v1/reversals/${id}/approve`);
  await office.cycle();
  expect(await office.bfc.get(`${REPORTS}/transmittal?from=2001-04-06&to=2001-04-06`)).toMatchObject({
    totalCents: 0,
    reversals: [{ count: 1, totalCents: 210_000, settlesOn: '2001-04-09' }],
  });
  await office.sendBack(await office.entryOf(deposit, 'reversal'), 'R01');
  const { returns } = await office.agency.get(`${REPORTS}/returns-and-corrections?${MONTH}`);
  expect(returns.at(-1)).toMatchObject({ kind: 'reversal', amountCents: -210_000 });
});

it('totals the warrants by status, and the outstanding ones agree with the journal', async () => {
  await office.bfc.post(`/v1/disbursements/${lostWarrant.id}/stop`, WHY);
  expect((await office.agency.get(`${REPORTS}/warrant-status`)).statuses).toEqual([
    { status: 'issued', count: 2, totalCents: 31_100 },
    { status: 'stopped', count: 1, totalCents: 2_200 },
  ]);
  const { accounts } = await office.bfc.get('/v1/trial-balance');
  expect(accounts.find(({ name }) => name === 'Warrants outstanding').balanceCents).toBe(-31_100);
  expect((await csvOf(office.bfc, 'warrant-status?status=stopped')).slice(1)).toEqual([
    `${lostWarrant.number},2001-04-03,848,${printer.vendorNumber},001,Sample Printing,stopped,,2001-09-30,${WHY.reason},,22.00`,
  ]);
});

it('refuses a period that runs backwards', async () => {
  const answer = await office.bfc.request('GET', `${REPORTS}/transmittal?from=2001-04-04&to=2001-04-03`);
  expect(answer).toMatchObject({ status: 400, body: { detail: 'to: is before `from`' } });
});
