import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { importExample } from '../support/files';
import { runFisc } from '../support/fisc-process';
import { refusal } from '../support/refusals';
import { openPayOffice, WHY } from './pay-office';

const IMPORTS = '/v1/warrant-imports';
const HEADER = 'Check number,Issue date,Agency,Fund,Payee,Amount,Vendor,Mail code,Status';
const csv = (...rows) => Buffer.from([HEADER, ...rows].join('\n'));

let office;

beforeAll(async () => {
  office = await openPayOffice({
    services: ['settlement', 'spi', 'disbursement', 'reconciliation'],
    bank: 'auto',
    env: { FISC_FIRST_PAYMENT_NUMBER: '770004' },
  });
});
afterAll(() => office?.stop());

const warrantOf = async (number) => (await office.bfc.list(`/v1/disbursements?q=${number}`))[0];
const filesAtBank = () =>
  readdirSync(office.inbox)
    .map((name) => readFileSync(join(office.inbox, name), 'latin1'))
    .join();
const fiscImport = (user, kind, ...flags) =>
  runFisc(['import', kind, importExample(kind), '--url', office.url, ...flags], {
    env: { FISC_KEY: office.sandbox.keys[user] },
  });

it('loads the examples with `fisc import`', async () => {
  const said = (code, words) => ({ code, output: expect.stringContaining(words) });
  expect(await fiscImport('banking', 'payees', '--carried-over')).toMatchObject(said(0, '(prenote waived)'));
  expect(await fiscImport('bfc', 'claims', '--carried-over')).toMatchObject(said(2, 'does not apply'));
  expect(await fiscImport('bfc', 'claims', '--dry-run')).toMatchObject(said(0, 'Dry run: 2 new'));
  expect(await fiscImport('bfc', 'fund-balances')).toMatchObject(said(0, 'Loaded: 3 new'));
  expect(await fiscImport('bfc', 'warrants', '--control-total', '1862')).toMatchObject(said(1, 'add up to $1,862.10'));
  expect(await fiscImport('bfc', 'warrants', '--control-total', '$1,862.10')).toMatchObject(said(0, 'A second person'));
});

it('tells the bank nothing until a second person approves', async () => {
  const [pending] = await office.bfc.list(`${IMPORTS}?status=pending`);
  expect(pending).toMatchObject({ warrantCount: 3, totalCents: 186_210 });
  expect((await office.bfc2.get(`${IMPORTS}/${pending.id}/warrants`)).warrants[1]).toMatchObject({
    number: '000770002',
    funds: ['3848', '0230'],
    amountCents: 40_000,
  });
  const again = () => office.bfc.post(IMPORTS, readFileSync(importExample('warrants')));
  expect(await again()).toMatchObject({ counts: { unchanged: 3 }, importId: null });
  await office.at('2027-01-04', '10:00');
  expect([await warrantOf(770001), filesAtBank()]).toEqual([undefined, '']);

  expect((await office.bfc.attempt(`${IMPORTS}/${pending.id}/approve`)).status).toBe(403);
  await office.bfc2.post(`${IMPORTS}/${pending.id}/approve`);
  expect(await office.bfc2.attempt(`${IMPORTS}/${pending.id}/approve`)).toMatchObject(refusal(409, 'wrong_state'));
  await office.at('2027-01-04', '12:00');
  expect(filesAtBank().match(/77000\d/g)).toEqual(['770001', '770002', '770005']);
  expect(await again()).toMatchObject({ counts: { unchanged: 3 }, importId: null });
});

it('books them as outstanding, without taking them off the loaded cash again or printing them', async () => {
  expect(await office.balancesOf(await warrantOf(770002))).toEqual({ 3500: 40_000, 1011: -40_000 });
  expect(await office.bfc.list('/v1/fund-balances?fund=3848')).toMatchObject([{ availableCents: 12_500_000 }]);
  expect((await office.bfc.get('/v1/warrants/print-extract?issuedOn=2025-12-08')).warrants).toEqual([]);
  const advice = await office.bfc.get(`/v1/disbursements/${(await warrantOf(770002)).id}/remittance-advice`);
  expect(advice.to).toEqual(['Example Landscaping']);
});

it('passes over their numbers, and refuses an import whose number was issued meanwhile', async () => {
  const { importId } = await office.bfc.post(IMPORTS, csv('770006,12/01/2026,848,3848,Sample,1,,,'));
  const payee = await office.enterPayee({ bankAccount: undefined });
  for (const cents of [100, 200]) await office.release(payee, [cents]);
  await office.cycle();
  expect((await office.paymentsTo(payee)).map(({ number }) => number)).toEqual(['000770004', '000770006']);
  expect(await office.bfc2.attempt(`${IMPORTS}/${importId}/approve`)).toMatchObject(refusal(409, 'number_taken'));
  expect(await office.bfc2.post(`${IMPORTS}/${importId}/reject`, WHY)).toMatchObject({ status: 'rejected' });
});

it.each([
  ['770006,2026-12-01,848,3848,Sample,1,,,', 'number', 'Fisc has itself issued'],
  ['0000770001,2026-12-01,848,3848,Sample,1,,,', 'number', 'already imported with other content'],
  ['1,2026-12-01,848,3848,Sample,5,,,', 'number', 'is in row 2 too'],
  ['W2,2026-12-01,848,3848,Sample,1,,,', 'number', 'only digits'],
  ['2,2027-01-05,848,3848,Sample,1,,,', 'issued on', 'in the future'],
  ['2,2026-07-08,848,3848,Sample,1,,,', 'issued on', 'expired on 2027-01-04'],
  ['2,2026-12-01,848,3848,Sample,-1,,,', 'amount', '$0.01 to $99,999,999.99'],
  ['2,2026-12-01,848,3848,Sample,1,V0000000999,001,', 'vendor number', 'no payee V0000000999/001'],
  ['2,2026-12-01,848,3848,Sample,1,,,paid', 'Status', 'outstanding'],
])('refuses the whole file for %s', async (row, column, words) => {
  const { status, body } = await office.bfc.attempt(IMPORTS, csv('1,2026-12-01,848,3848,Sample,5,,,', row));
  expect([status, body.problems]).toMatchObject([422, [{ row: 3, column, message: expect.stringContaining(words) }]]);
  expect(await office.bfc.list(`${IMPORTS}?status=pending`)).toEqual([]);
});

it('lets them clear, expire and be reissued like any other, with books that balance', async () => {
  const { importId } = await office.bfc.post(IMPORTS, csv('3,2026-07-09,848,3848,Sample,7,V0000000103,1,Outstanding'));
  await office.bfc2.post(`${IMPORTS}/${importId}/approve`);
  await office.admin.post('/v1/sandbox/bank/warrants', { warrantNumber: '000770001', amountCents: 142_000 });
  await office.askAndApprove(`/v1/disbursements/${(await warrantOf(770005)).id}/reissue`);
  await office.at('2027-01-07');
  expect([await warrantOf(770001), await warrantOf(3), await warrantOf(770007)]).toMatchObject([
    { status: 'paid' },
    { status: 'expired', expiresOn: '2027-01-05' },
    { status: 'issued', payeeName: 'Example Courier', amountCents: 4_210 },
  ]);
  for (const date of ['2027-01-03', '2027-01-04', '2027-01-06']) {
    const { checks } = await office.auditor.get(`/v1/proofs/${date}`);
    expect(checks.flatMap(({ items }) => items)).toEqual([]);
  }
  expect(JSON.stringify(await office.bfc.get('/v1/traces?q=770001'))).toContain('Example Roofing');
});
