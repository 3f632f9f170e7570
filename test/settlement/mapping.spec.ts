import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import writeXlsxFile from 'write-excel-file/node';
import { startFisc } from '../support/fisc';
import { runFisc } from '../support/fisc-process';
import { placesOf, refusalOf as refusal } from '../support/refusals';
import { byFund, portalWorld } from './portal-world';

const EXAMPLE = join(__dirname, '../../examples/portal-mapping.csv');
const HEADER = 'STATE_AGY_ID,APPL,CHARGEID,DESCRIPTION,AMT,EFF DATE,ITEM_TYPE,SQ,DIST AMT,%,FUND,REV';

let fisc, world;
beforeAll(async () => {
  fisc = await startFisc({ services: ['settlement'], bank: 'manual' });
  world = portalWorld(fisc);
});
afterAll(() => fisc.stop());

const sheet = (...rows) => [HEADER, ...rows].join('\n');
const send = (content, query = '') => fisc.bfc.attempt(`/v1/portal-mapping${query}`, Buffer.from(content));
const dryRun = async (content) => (await send(content, '?dryRun=true')).body;
const approve = ({ importId }, user = fisc.bfc2) => user.attempt('/v1/table-changes/approve', { importId });
const quote = (division, items, method = 'visa') =>
  fisc.portal.get(`/v1/quotes?division=${division}&method=${method}&items=${items}`);

describe('the example mapping', () => {
  const example = readFileSync(EXAMPLE);
  // 4 divisions, 9 distributions, 15 charges and 4 schedules.
  const ROWS = 32;
  let planned;

  it('shows in a dry run what it would make, and makes nothing', async () => {
    planned = await dryRun(example);
    expect(planned).toMatchObject({ valid: true, importId: null, warnings: [], counts: { create: ROWS, change: 0 } });
    expect(await fisc.bfc.list('/v1/divisions')).toEqual([]);
    expect(await fisc.bfc.list('/v1/table-changes')).toEqual([]);
  });

  it('loads just that, for a second person to approve at once', async () => {
    const { body } = await send(example);
    expect(body.changes).toEqual(planned.changes);
    expect((await send(example)).body).toMatchObject({ counts: { unchanged: ROWS }, importId: null });
    await expect(quote('BOA', '1')).rejects.toThrow('unknown_charge');
    expect(refusal(await approve(body, fisc.bfc))).toEqual([403, 'second_person_required']);
    expect((await approve(body)).body.data).toHaveLength(ROWS - 4);
    expect(refusal(await approve(body))).toEqual([409, 'nothing_pending']);
  });

  it('prices and splits as it says', async () => {
    expect((await quote('BOA', '1,3,5')).feeCents).toBe(1700);
    expect((await quote('PERMITS', '301:20000')).feeCents).toBe(665);
    expect((await quote('PERMITS', '301:20000', 'echeck')).feeCents).toBe(250);
    const { lines } = await quote('PARKS', '101,103:10');
    expect(byFund((await world.pay(lines, { division: 'PARKS' })).allocations)).toEqual([
      ['3901', 500],
      ['3902', 1500],
      ['3901', 3],
      ['3902', 3],
      ['3903', 4],
      ['3126', 200],
    ]);
  });

  it('is exported in the same shape, and imports again without a change', async () => {
    const exported = await fisc.auditor.get('/v1/portal-mapping');
    expect(exported.split(',', 23)).toEqual(example.toString().split(',', 23));
    expect(await dryRun(exported)).toMatchObject({ valid: true, warnings: [], counts: { unchanged: ROWS, change: 0 } });
    const own = await fisc.agency.get('/v1/portal-mapping');
    expect([own.includes('BOA'), own.includes('PARKS'), own.includes('3901')]).toEqual([true, false, false]);
  });

  it('takes a new price from an edited export, and nothing from one that is turned down', async () => {
    const edited = (await fisc.bfc.get('/v1/portal-mapping')).replace('60.00', '65.00');
    const { body } = await send(edited);
    expect(body.changes.filter(({ action }) => action !== 'unchanged')).toMatchObject([
      { action: 'change', description: expect.stringContaining('$65.00, item type 1, with fee 2') },
    ]);
    await fisc.bfc2.post('/v1/table-changes/reject', { importId: body.importId, reason: 'Not signed' });
    expect((await quote('BOA', '1')).totalCents).toBe(6300);
    await approve((await send(edited)).body);
    expect((await quote('BOA', '1')).totalCents).toBe(6800);
  });
});

it("reads the state's own workbook, whose numbers have lost their zeros", async () => {
  const from = { value: new Date('2002-07-01'), format: 'dd-mmm-yy' };
  const header = ['FISCAL_ YR', 'STATE _AGY_ ID', 'CHARGEID', 'PE_AGY _ID', 'DESCRIPTION', 'AMT', 'EFF DATE', 'APPL'];
  const data = [
    ['Portal Mapping Model'],
    [...header, 'ITEM_TYPE', 'SQ', '%', 'FUND', 'OR GN', 'REV', 'S/R'],
    [2003, 71, 1, 71, 'EXAM\nFEE', 60.1, from, 'EXAMS', 1, 1, 100, 371, null, 41415, '1E'],
    [2003, 71, 2, 71, 'EXAM/CONV FEE', 3, from, 'EXAMS', 888],
    [null, null, null, 71, 'DEFAULT', null, null, null, 999999999, 1, 100, 371, null, 41415],
  ];
  const sheets = [
    { sheet: 'Assumptions', data: [['Approved by']] },
    { sheet: 'Mapping', data },
  ];
  await approve((await send(await writeXlsxFile(sheets).toBuffer())).body);
  const payment = await world.pay((await quote('EXAMS', '1')).lines, { division: 'EXAMS' });
  expect(payment.lines[0].description).toBe('EXAM FEE');
  expect(payment.allocations).toMatchObject([
    { agency: '071', fund: '0371', subRevenue: '1E', amountCents: 6010 },
    { agency: '130', amountCents: 300 },
  ]);
  expect(await fisc.bfc.list('/v1/fund-distributions?agency=071&on=2002-07-01')).toHaveLength(2);
});

describe('a sheet with bad rows', () => {
  const bad = sheet(
    '700,NEW,1,Good,10.00,2026-07-01,1,01,,100,1000,40000',
    '700,NEW,2,Bad amount,ten,2026-07-01,1,,,,,',
    '700,NEW,3,Short,10.00,2026-07-01,3,01,,60,1000,40000',
    ',,,,,,,02,,30,1001,40000',
    '700,NEW,4,No distribution,10.00,2026-07-01,4,,,,,',
    '700,NEW,1,Good,11.00,2026-07-01,1,,,,,',
    '700,NEW,5,,10.00,2026-07-01,1,,,,,',
    '700,NEW,6,No revenue,10.00,2026-07-01,6,01,5.00,,1000,40000',
    ',,,,,,,02,,100,1001,',
    '700,BOA,7,Not theirs,10.00,2026-07-01,888,,,,,',
  );
  const places = [
    [3, 'AMT'],
    [4, '%'],
    [6, 'ITEM_TYPE'],
    [7, null],
    [8, 'DESCRIPTION'],
    [10, 'REV'],
    [11, 'STATE_AGY_ID'],
  ];

  it('has each named once by row and column, and none of it loads', async () => {
    expect(placesOf(await dryRun(bad))).toEqual(places);
    const answer = await send(bad);
    expect([refusal(answer), placesOf(answer.body)]).toEqual([[422, 'import_refused'], places]);
    expect(await fisc.bfc.list('/v1/divisions?code=NEW')).toEqual([]);
    expect(await fisc.bfc.list('/v1/table-changes')).toEqual([]);
  });

  it.each([
    ['only a header', sheet(), [null, null]],
    ['another kind of list', 'Description,Owner\nChairs,Stores', [null, null]],
    ['a line out of order', sheet('700,NEW,,,,2026-07-01,1,02,,100,1000,40000'), [2, 'SQ']],
    ['a short fiscal year', 'FISCAL_YR,PE_AGY_ID,ITEM_TYPE,%,FUND,REV\n3,700,1,100,1000,40000', [2, 'FISCAL_YR']],
    ['a long fiscal year', 'FISCAL_YR,PE_AGY_ID,ITEM_TYPE,%,FUND,REV\n20270,700,1,100,1000,40000', [2, 'FISCAL_YR']],
    ['a division in another case', sheet('848,boa,9,Fee,1.00,2026-07-01,888,,,,,'), [2, 'APPL']],
    ['a division with a full stop', sheet('848,BOA.,9,Fee,1.00,2026-07-01,888,,,,,'), [2, 'APPL']],
    ['a price in an unknown column', 'APPL,CHARGEID,DESCRIPTION,ITEM_TYPE,COST\nBOA,9,Stamp,1,5.00', [null, 'AMT']],
  ])('is refused for %s', async (_, content, place) => {
    const { status, body } = await send(content);
    expect([status, placesOf(body)]).toEqual([422, [place]]);
  });
});

it('is imported from the command line', async () => {
  fisc.sandbox.announce();
  const path = join(fisc.folder, 'new.csv');
  const run = (...flags) => runFisc(['import', 'portal-mapping', path, '--data', fisc.folder, ...flags]);
  writeFileSync(path, sheet('700,NEW,1,Permit,ten,2026-07-01,1,01,,100,1000,40000'));
  expect(await run()).toMatchObject({ code: 1, stdout: expect.stringContaining('error: row 2, AMT: "ten"') });
  writeFileSync(path, sheet('700,NEW,1,Permit,10,2026-07-01,1,01,,100,1000,40000'));
  expect(await run('--dry-run')).toMatchObject({ code: 0, stdout: expect.stringContaining('Dry run: 3 new') });
  await approve((await run('--json')).result);
  expect((await quote('NEW', '1')).totalCents).toBe(1000);
});
