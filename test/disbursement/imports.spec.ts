import { readFileSync } from 'node:fs';
import writeXlsxFile from 'write-excel-file/node';
import { importExample } from '../support/files';
import { refusal } from '../support/refusals';
import { openPayOffice } from './pay-office';

const [PAYEES, CLAIMS, BALANCES] = ['payees', 'claims', 'fund-balances'].map((noun) => `/v1/${noun}/import`);
const PAYEE_HEADER = 'Vendor,MC,Name,Kind,Routing,Account,Type,Fixed amount';
const CLAIM_HEADER = 'Agency,Claim,Vendor,MC,Fund,Object,Invoice,Amount,Total,PDT';

const example = (name) => readFileSync(importExample(name));
const csv = (...rows) => Buffer.from(rows.join('\r\n'));

let office;

beforeAll(async () => {
  office = await openPayOffice();
});
afterAll(() => office?.stop());

const payeeOf = async (vendorNumber) => (await office.banking.list(`/v1/payees?vendorNumber=${vendorNumber}`))[0];

/** A dry run names the one problem, and a real one is refused for the same. */
async function expectRefusal(client, path, file, [row, column, words]) {
  const problems = [{ row, column, message: expect.stringContaining(words) }];
  expect(await client.post(`${path}${path.includes('?') ? '&' : '?'}dryRun=true`, file)).toMatchObject({
    valid: false,
    problems,
  });
  expect(await client.attempt(path, file)).toMatchObject({ status: 422, body: { code: 'import_refused', problems } });
}

describe('payees', () => {
  it('are only shown by a dry run', async () => {
    const { counts, changes } = await office.banking.post(`${PAYEES}?dryRun=true`, example('payees'));
    expect(counts).toEqual({ create: 4, change: 0, unchanged: 0 });
    expect(changes[0].description).toContain('checking ****0001 at 123456780');
    expect(await office.banking.list('/v1/payees')).toEqual([]);
    expect(await office.auditor.list('/v1/ops/disbursement/audit?subjectType=payee')).toEqual([]);
  });

  it('that are carried over need a second person, and neither a prenote nor a wait', async () => {
    await office.banking.post(`${PAYEES}?carriedOver=true`, example('payees'));
    expect(await payeeOf('E0000000101')).toMatchObject({
      achStatus: 'hold',
      address: { line1: '140 Sample Street', postalCode: '39000' },
      bankAccounts: [
        { accountNumber: '****0003', type: 'savings', fixedCents: 25_000, prenoteStatus: 'waived' },
        { accountNumber: '****0004', fixedCents: null, authorization: { signedOn: '2025-12-15' } },
      ],
    });
    expect(await office.banking.post('/v1/payees/approve')).toEqual({ approved: 0, leftForSecondPerson: 3 });
    expect(await office.banking2.post('/v1/payees/approve')).toEqual({ approved: 3, leftForSecondPerson: 0 });
    await office.pay(await payeeOf('V0000000102'), 700);
    expect(office.lastFile()).toMatchObject([{ entries: [{ code: '32', account: '9900020002', cents: 700 }] }]);
    expect((await payeeOf('V0000000102')).confirmation).toBe('confirmed');
  });

  it('keep an address whole, however a spreadsheet wrote it', async () => {
    const rows = ['Vendor,MC,Name,Kind,Address,ZIP', '401,1,A,vendor,"1 Main St\nSuite 2",2134.0'];
    await office.banking.post(PAYEES, csv(...rows));
    expect((await payeeOf('00000000401')).address).toEqual({
      line1: '1 Main St',
      line2: 'Suite 2',
      postalCode: '02134',
    });
  });

  it('are not doubled by the same file', async () => {
    expect((await office.banking.post(PAYEES, example('payees'))).counts).toMatchObject({ create: 0, unchanged: 4 });
  });

  it("keep an older system's statuses, and are otherwise prenoted", async () => {
    const rows = [
      '201,1,A,vendor,123456780,11,C,,A,B',
      '202,1,B,vendor,123456780,12,C,,H,',
      '203,1,C,vendor,123456780,13,C,,,',
    ];
    await office.banking.post(`${PAYEES}?carriedOver=true`, csv(`${PAYEE_HEADER},ACH status,Confirmation`, ...rows));
    await office.banking.post(PAYEES, csv(PAYEE_HEADER, '204,1,D,vendor,123456780,14,checking,'));
    expect(await payeeOf('00000000201')).toMatchObject({ confirmation: 'awaiting', approvableOn: '2027-01-04' });
    for (const number of ['00000000202', '00000000203', '00000000204']) {
      expect(await payeeOf(number)).toMatchObject({ mailCode: '001', confirmation: 'new', approvableOn: '2027-01-19' });
    }
  });

  it.each([
    [['302,1,B,vendor,123456789,22,checking,'], [3, 'routing number', 'fails its check digit']],
    [['302,1,B,vendor,123456780,22,,'], [3, 'account type', 'checking']],
    [['302,1,B,vendor,,22,checking,'], [3, 'routing number', 'It is empty']],
    [['302,1,B,vendor,123456780,1.23457E+16,checking,'], [3, 'Account', 'digits are lost']],
    [['302,1,B,vendor,11000015,22,checking,'], [3, 'routing number', 'account numbers lost theirs']],
    [['V-302,1,B,vendor,,,,'], [3, 'Vendor', 'up to 11 letters and digits']],
    [['301,1,A,vendor,123456780,99,checking,'], [3, 'vendor number', 'is in row 2 too']],
    [['204,1,D,vendor,123456780,99,checking,'], [3, 'vendor number', 'already entered with other content']],
    [
      ['302,1,B,employee,123456780,22,C,5', '302,1,B,employee,123456780,23,C,5'],
      [4, 'fixed amount', 'except the last'],
    ],
    [
      ['302,1,B,employee,123456780,22,C,5', '302,1,C,employee,123456780,23,C,'],
      [4, 'name', 'another value'],
    ],
  ])('are all refused for %j', async (rows, problem) => {
    const file = csv(PAYEE_HEADER, '301,1,A,vendor,123456780,21,checking,', ...rows);
    await expectRefusal(office.banking, `${PAYEES}?carriedOver=true`, file, problem);
    expect(await payeeOf('00000000301')).toBeUndefined();
  });
});

describe('claims', () => {
  it('are made of their rows, wait for a second person, and are not doubled', async () => {
    const path = `${CLAIMS}?controlTotalCents=158665`;
    expect(await office.bfc.post(path, example('claims'))).toMatchObject({
      counts: { create: 2 },
      totalCents: 158_665,
    });
    const [claim] = await office.bfc.list('/v1/claims?documentNumber=IMP-0001');
    expect(claim).toMatchObject({
      status: 'entered',
      payeeName: 'Example Roofing, Inc.',
      pdt: 'RT',
      totalCents: 150_025,
      lines: [
        { fund: '3848', amountCents: 125_000, invoiceDate: '2025-12-15', purchaseOrder: 'PO-7701' },
        { fund: '0230', amountCents: 30_025 },
        { invoiceNumber: 'CM-17', amountCents: -5_000 },
      ],
    });
    expect((await office.bfc.attempt(`/v1/claims/${claim.id}/release`)).status).toBe(403);
    expect((await office.agency.post(path, example('claims'))).counts).toMatchObject({ create: 0, unchanged: 2 });
  });

  it('read the same from a workbook that made numbers of the codes', async () => {
    const date = { value: new Date('2025-12-02'), format: 'mm/dd/yy' };
    const sheet = [
      ['Claims of December'],
      ['AGCY', 'Doc #', 'Vendor', 'MC', 'PDT', 'Fund', 'Object', 'Invoice', 'Invoice Date', 'Amount', 'Total'],
      [848, 'IMP-0002', 'V0000000103', 1, 'r', 3848, 61690, 'L-88', date, 86.4, 86.4],
    ];
    const { counts } = await office.agency.post(CLAIMS, await writeXlsxFile(sheet).toBuffer());
    expect(counts).toEqual({ create: 0, change: 0, unchanged: 1 });
  });

  it('can have two equal lines if their total says so', async () => {
    const rows = ['848,TWICE,V0000000103,1,230,7321,T-1,700,1400,', '848,TWICE,V0000000103,1,230,7321,T-1,700,,'];
    await office.agency.post(CLAIMS, csv(CLAIM_HEADER, ...rows));
    const line = { fund: '0230', amountCents: 70_000 };
    expect(await office.bfc.list('/v1/claims?documentNumber=TWICE')).toMatchObject([{ lines: [line, line] }]);
  });

  it.each([
    ['848,B,V0000000103,1,3848,7321,N-2,5,6,', [3, 'total', 'Exception 30']],
    ['848,B,V0000000999,1,3848,7321,N-2,5,,', [3, 'vendor number', 'Exception 48']],
    ['848,A,V0000000103,1,3848,7321,l-88,5,,', [3, 'invoice number', 'Exception 49']],
    ['848,B,V0000000103,1,3848,7321,N-1,5,,', [3, 'invoice number', 'already on claim 848/A']],
    ['848,A,V0000000103,1,3848,7321,N-1,10,,', [3, null, 'repeats row 2']],
    ['848,A,V0000000101,1,3848,7321,N-2,5,,', [3, 'vendor number', 'another value']],
    ['848,A,V0000000103,1,3848,7321,N-2,0,,', [3, 'amount', 'cannot be 0']],
    ['848,B,V0000000103,1,3848,7321,N-2,5.001,,', [3, 'Amount', 'not an amount']],
    ['848,B,V0000000103,1,3848,7321,N-2,5,,D', [3, 'pdt', 'no approved account']],
    ['848,IMP-0002,V0000000103,1,3848,7321,N-2,5,,', [3, 'document number', 'other content']],
    ['130,B,V0000000103,1,3848,7321,N-2,5,,', [3, 'agency', 'does not act for agency 130']],
  ])('are all refused for %s', async (row, problem) => {
    await expectRefusal(
      office.agency,
      CLAIMS,
      csv(CLAIM_HEADER, '848,A,V0000000103,1,3848,7321,N-1,10,,', row),
      problem,
    );
    expect(await office.bfc.list('/v1/claims?documentNumber=A')).toEqual([]);
  });

  it('are refused when the control total differs, or there is no row', async () => {
    const words = '$1,586.65, and the control total is $1,586.66';
    await expectRefusal(office.bfc, `${CLAIMS}?controlTotalCents=158666`, example('claims'), [null, null, words]);
    await expectRefusal(office.bfc, CLAIMS, csv(CLAIM_HEADER), [null, null, 'no row']);
  });

  it('are checked against each other throughout a long file', async () => {
    const rows = Array.from({ length: 1001 }, (_, i) => `848,L${i},V0000000103,1,3848,7321,LONG-${i % 1000},1,,`);
    const { problems } = await office.bfc.post(`${CLAIMS}?dryRun=true`, csv(CLAIM_HEADER, ...rows));
    expect(problems).toMatchObject([{ row: 1002, message: expect.stringContaining('already on claim 848/L0') }]);
  });
});

describe('fund balances', () => {
  const balances = async () =>
    (await office.bfc.list('/v1/fund-balances')).map((each) => [each.fund, each.availableCents]).sort();

  it('replace those of the funds that are named', async () => {
    await office.bfc.post(BALANCES, example('fund-balances'));
    const file = csv('Fund,Cash balance', '230,"($1,000.00)"', '3126,9400.10', '12345,0', 'Total,8400.10');
    const { changes } = await office.bfc.post(`${BALANCES}?dryRun=true`, file);
    expect(changes.map(({ action }) => action)).toEqual(['change', 'unchanged', 'create']);
    expect(await balances()).toEqual([
      ['0230', 4_821_055],
      ['3126', 940_010],
      ['3848', 12_500_000],
    ]);
    await office.bfc.post(BALANCES, file);
    expect(await balances()).toEqual([
      ['0230', -100_000],
      ['12345', 0],
      ['3126', 940_010],
      ['3848', 12_500_000],
    ]);
  });

  it('name each fund once, and are not for an agency to load', async () => {
    await expectRefusal(office.bfc, BALANCES, csv('Fund,Balance', '0230,1', '230,2'), [3, 'fund', 'is in row 2 too']);
    expect(await office.agency.attempt(BALANCES, example('fund-balances'))).toMatchObject(refusal(403, 'forbidden'));
  });
});
