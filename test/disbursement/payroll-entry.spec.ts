import writeXlsxFile from 'write-excel-file/node';
import { read } from '../support/files';
import { placesOf as placesIn, refusal } from '../support/refusals';
import { WHY } from './pay-office';
import { CASE, openPayrollOffice } from './payroll-office';

const RUNS = '/v1/payroll-runs';

let office, employee, vendor, unit;
beforeAll(async () => {
  office = await openPayrollOffice();
  await office.banking.post('/v1/payees/batch', { payees: JSON.parse(read('examples/payees.json')) });
  [employee, vendor, unit] = ['E0000000001', 'V0000000005', 'C0000000001'].map((vendorNumber) => ({
    vendorNumber,
    mailCode: '001',
  }));
});
afterAll(() => office.stop());

describe('a run as JSON', () => {
  const pay = (cents, changes = {}) => office.item(employee, cents, changes);

  it.each([
    ['control_total_differs', 'controlTotalCents', () => [[pay(100)], { controlTotalCents: 101 }]],
    ['control_count_differs', 'controlCount', () => [[pay(100)], { controlCount: 2 }]],
    ['pay_date_passed', 'payDate', () => [[pay(100)], { payDate: '2027-01-03' }]],
    ['pay_date_too_far', 'payDate', () => [[pay(100)], { payDate: '2027-03-06' }]],
    ['budget_year_lapsed', 'budgetYear', () => [[pay(100)], { budgetYear: 2026 }]],
    ['unknown_payee', 'items[1].vendorNumber', () => [[pay(100), pay(100, { mailCode: '002' })]]],
    ['wrong_payee_kind', 'items[0].kind', () => [[office.item(vendor, 100)]]],
    ['wrong_payee_kind', 'items[0].kind', () => [[pay(100, { kind: 'deduction' })]]],
    ['case_missing', 'items[0].childSupport', () => [[office.item(unit, 100, { kind: 'child_support' })]]],
    ['not_child_support', 'items[0].childSupport', () => [[pay(100, { childSupport: CASE })]]],
    ['not_a_deduction', 'items[0].deductionCode', () => [[pay(100, { deductionCode: 'HEALTH' })]]],
    ['other_employee', 'items[0].employeeNumber', () => [[pay(100, { employeeNumber: 'E0000000002' })]]],
    [
      'net_not_positive',
      'items[1].amountCents',
      () => [[pay(5), pay(-5), office.item(vendor, 9, { kind: 'deduction' })]],
    ],
  ])('is refused with %s at %s, and nothing is kept', async (code, place, given) => {
    const answer = await office.agency.attempt(RUNS, office.runBody(...given()));
    expect(answer).toMatchObject(refusal(422, code));
    expect(answer.body.detail.split(':')[0]).toBe(place);
    expect(await office.bfc.list(RUNS)).toEqual([]);
  });

  it('counts once, also when it is sent twice at once, until it is discarded', async () => {
    const body = office.runBody([pay(100)]);
    const [first, second] = await Promise.all([office.agency.attempt(RUNS, body), office.agency.attempt(RUNS, body)]);
    expect([[first.status, second.status].sort(), second.body]).toEqual([[200, 201], first.body]);
    const corrected = { ...body, controlTotalCents: 200, items: [pay(200)] };
    expect(await office.agency.attempt(RUNS, corrected)).toMatchObject(refusal(409, 'reference_conflict'));
    await office.agency.post(`${RUNS}/${first.body.id}/discard`, WHY);
    expect(await office.bfc.attempt(`${RUNS}/${first.body.id}/finalize`)).toMatchObject(refusal(409, 'wrong_state'));
    expect(await office.agency.attempt(RUNS, corrected)).toMatchObject({ status: 201 });
  });

  it('is refused under a second reference, and warns of an employee who is in two runs', async () => {
    const items = [pay(300), office.item(vendor, 50, { kind: 'deduction' })];
    const terms = { payDate: '2027-01-15' };
    const first = await office.draft(items, terms);
    expect(await office.agency.attempt(RUNS, office.runBody(items.toReversed(), terms))).toMatchObject({
      status: 409,
      body: { code: 'duplicate_run', id: first.id },
    });
    expect(await office.preview(await office.draft([pay(301)], terms))).toMatchObject({
      warnings: [{ code: 'paid_in_another_run' }],
      lines: [{ note: `Also paid in run ${first.reference}.` }],
    });
  });

  it('needs a second person from BFC, and is hidden from other agencies', async () => {
    const body = office.runBody([pay(400)], { agency: '601' });
    expect(await office.agency.attempt(RUNS, body)).toMatchObject(refusal(403, 'other_agency'));
    const path = `${RUNS}/${(await office.bfc.post(RUNS, body)).id}`;
    expect(await office.bfc.attempt(`${path}/finalize`)).toMatchObject(refusal(403, 'second_person_required'));
    expect(await office.agency.attempt(`${path}/finalize`)).toMatchObject({ status: 403 });
    expect(await office.agency.attempt(`${path}/discard`, WHY)).toMatchObject({ status: 404 });
    for (const part of ['', '/items', '/preview', '/register'])
      expect(await office.agency.request('GET', path + part)).toMatchObject({ status: 404 });
    expect(await office.agency.list(`${RUNS}?reference=${body.reference}`)).toEqual([]);
    expect(await office.bfc2.post(`${path}/finalize`)).toMatchObject({ status: 'final' });
  });

  it('stays a draft when a claim has taken one of its numbers', async () => {
    const run = await office.draft([pay(500)]);
    const payee = await office.enterPayee({ vendorNumber: 'V0000000100', bankAccount: undefined });
    await office.release(payee, [100], { documentNumber: `${run.reference}-1` });
    expect(await office.bfc.attempt(`${RUNS}/${run.id}/finalize`)).toMatchObject(refusal(409, 'reference_conflict'));
    expect(await office.agency.list(`${RUNS}?status=draft&reference=${run.reference}`)).toHaveLength(1);
  });
});

describe('a run as a file', () => {
  const FILE = read('examples/payroll.csv');
  const upload = (content, query = '') => office.agency.attempt(`${RUNS}/import${query}`, Buffer.from(content));
  const placesOf = ({ body }) => placesIn(body);

  it.each([
    ['a wrong control total', FILE.replace('7185.75', '7185.76'), [[null, 'Control total']]],
    [
      'a missing row',
      FILE.replace(/deduction.*\n$/, ''),
      [
        [null, 'Control total'],
        [null, 'Control count'],
      ],
    ],
    ['no pay date', FILE.replace(/Pay date.*\n/, ''), [[null, 'Pay date']]],
    ['two pay dates', `Pay date,2027-01-07\n${FILE}`, [[null, 'Pay date']]],
    ['an unknown type', FILE.replace('regular', 'bonus'), [[null, 'Type']]],
    [
      'bad amounts',
      FILE.replace('1850.25', '1850.255').replace('1390.00', 'n/a'),
      [
        [8, 'Amount'],
        [11, 'Amount'],
      ],
    ],
    ['an unknown payee', FILE.replace('E0000000004', 'E0000000009'), [[11, 'Vendor number']]],
    ['a case without its SSN', FILE.replace('000-11-2222', ''), [[12, 'SSN']]],
    ['an SSN that lost its zeros', FILE.replace('000-11-2222', '112222'), [[12, 'SSN']]],
    ['a case ID with a delimiter', FILE.replace('CASE-0001', 'CASE*1'), [[12, 'Case ID']]],
  ])('names the place of %s', async (_, content, places) => {
    const answer = await upload(content);
    expect([answer.status, placesOf(answer)]).toEqual([422, places]);
    expect(JSON.stringify(answer.body)).not.toContain('2222');
  });

  it('is tried without being kept, and then loaded once', async () => {
    expect((await upload(FILE, '?dryRun=true')).body).toMatchObject({
      valid: true,
      runId: null,
      counts: { create: 7 },
    });
    expect(await office.bfc.list(`${RUNS}?reference=PAY-SAMPLE-01`)).toEqual([]);
    const { runId } = (await upload(FILE)).body;
    expect(await office.agency.get(`${RUNS}/${runId}`)).toMatchObject({
      payDate: '2027-01-08',
      netPayCents: 679_575,
      childSupportCents: 15_000,
      deductionCents: 24_000,
    });
    expect((await upload(FILE)).body).toMatchObject({ runId, counts: { create: 0, unchanged: 7 } });
  });

  it.each([
    ['in UTF-16', Buffer.from(`\ufeff${FILE}`, 'utf16le')],
    [
      'with a title, and labels that hold their values',
      `Biweekly payroll\n${FILE.replace('Pay date,2027-01-08', 'Pay Date: 1/8/2027')}`,
    ],
    [
      'as a spreadsheet shows it',
      FILE.replaceAll(',001,', ',1,').replace('7185.75', '"$7,185.75"').replaceAll('\n', '\r\n'),
    ],
    ['with semicolons and decimal commas', FILE.replace(/,(?!THR)/g, ';').replaceAll('.', ',')],
  ])('is the same run %s', async (_, content) => {
    expect((await upload(content)).body).toMatchObject({ counts: { create: 0, unchanged: 7 } });
  });

  it('is the same run from a workbook, whose dates, amounts and codes are numbers', async () => {
    const net = (vendorNumber, dollars) => ['net pay', vendorNumber, 1, 1000, 6010, dollars];
    const health = (employeeNumber) => ['deduction', 'V0000000005', 1, 1000, 6010, 120, employeeNumber, 'HEALTH'];
    const support = ['E0000000003', null, 'CASE-0001', '000-11-2222', false, 'SAMPLE,THR'];
    const sheet = [
      ['Agency', 848],
      ['Reference', 'PAY-SAMPLE-01'],
      ['Pay date', { value: new Date('2027-01-08T00:00:00Z'), format: 'm/d/yyyy' }],
      ['Control total', { value: 7185.75, format: '$#,##0.00' }],
      [],
      FILE.split('\n')[6].split(','),
      net('E0000000001', 1850.25),
      net('E0000000002', 2120),
      net('E0000000003', 1435.5),
      net('E0000000004', 1390),
      ['child support', 'C0000000001', 1, 1000, 6010, 150, ...support],
      health('E0000000001'),
      health('E0000000002'),
    ];
    expect((await upload(await writeXlsxFile(sheet).toBuffer())).body).toMatchObject({
      counts: { create: 0, unchanged: 7 },
    });
    sheet[7][5] = 2120.005;
    expect(placesOf(await upload(await writeXlsxFile(sheet).toBuffer()))).toEqual([[8, 'Amount']]);
  });

  it("takes the run's facts from the query, where they do not contradict the file", async () => {
    const query = '?agency=848&reference=PAY-SAMPLE-01&payDate=2027-01-08&controlTotalCents=718575';
    expect((await upload(FILE.slice(FILE.indexOf('Kind')), query)).body).toMatchObject({ counts: { unchanged: 7 } });
    expect(placesOf(await upload(FILE, '?payDate=2027-01-15'))).toEqual([[null, 'Pay date']]);
  });
});
