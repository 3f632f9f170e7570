import { randomUUID } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readBai2 } from '@fisc/bai2';
import { transferMade } from '@fisc/contracts';
import { readNacha, writeNacha } from '@fisc/nacha';
import { startFisc } from '../support/fisc';

const PAYEE_ACCOUNT = '7700123456';
const trace = (sequence) => `06530548${String(sequence).padStart(7, '0')}`;
const entry = (sequence, transactionCode, amountCents) => ({
  transactionCode,
  amountCents,
  routingNumber: '021000021',
  accountNumber: PAYEE_ACCOUNT,
  name: 'Example Paving Co',
  traceNumber: trace(sequence),
});
const batch = (secCode, description, effectiveDate, entries) => ({
  companyName: 'EXAMPLE STATE',
  companyId: '1000000000',
  ...{ secCode, description, effectiveDate, entries },
});
const NIGHTS_FILE = writeNacha(
  { routingNumber: '065305481', destinationName: 'BANK', immediateOrigin: '1000000000', originName: 'STATE' },
  { createdOn: '2027-01-14', createdAt: '19:00' },
  [
    batch('CTX', 'PRENOTE', '2027-01-19', [entry(1, '23', 0)]),
    batch('CTX', 'VENDOR PAY', '2027-01-19', [entry(2, '22', 210_000), entry(3, '22', 5000)]),
    batch('PPD', 'REVERSAL', '2027-01-15', [entry(4, '27', 700)]),
  ],
);

let fisc;
const send = (name, content) => writeFileSync(join(fisc.folder, 'bank/to-bank', name), content);
const offeredNames = () => readdirSync(join(fisc.folder, 'bank/from-bank'));
const offered = (name) => readFileSync(join(fisc.folder, 'bank/from-bank', name));
const rowsOf = (name) => offered(name).toString().trim().split('\r\n');
const accountOn = (day) => readBai2(offered(`statement-${day}.bai2`)).file.groups[0].accounts[0];
const linesOn = (day) =>
  accountOn(day).details.map((line) => [line.typeCode, line.amountCents, line.customerReference]);

describe('the stand-in bank', () => {
  const transferId = randomUUID();
  beforeAll(async () => (fisc = await startFisc({ services: [], now: '2027-01-14T19:00:00-06:00' })));
  afterAll(() => fisc.stop());

  async function answer(route, body) {
    const { fileName } = await fisc.admin.post(`/v1/sandbox/bank/${route}`, body);
    await fisc.settle();
    const file = readNacha(offered(fileName));
    expect(file.problems).toEqual([]);
    return file.batches[0].entries[0];
  }

  it('confirms each entry of a file with its settlement date', async () => {
    send('first.ach', NIGHTS_FILE);
    await fisc.settle();
    expect(rowsOf('confirmation-first.ach.csv')).toEqual([
      'file_name,trace_number,status,reason,settlement_date',
      `first.ach,${trace(1)},ACCEPTED,,2027-01-19`,
      `first.ach,${trace(2)},ACCEPTED,,2027-01-19`,
      `first.ach,${trace(3)},ACCEPTED,,2027-01-19`,
      `first.ach,${trace(4)},ACCEPTED,,2027-01-15`,
    ]);
  });

  it('rejects a duplicate and an invalid file as a whole, and passes over an unfinished upload', async () => {
    send('again.ach', NIGHTS_FILE);
    send('altered.ach', NIGHTS_FILE.toString().replace('0000210000', '0000210001'));
    send('.unfinished.ach', NIGHTS_FILE);
    await fisc.settle();
    expect(rowsOf('confirmation-again.ach.csv').slice(1)).toEqual(['again.ach,,REJECTED,Duplicate of first.ach,']);
    expect(rowsOf('confirmation-altered.ach.csv')[1]).toMatch(/^altered.ach,,REJECTED,"Invalid file: line \d+/);
    expect(offeredNames()).toHaveLength(3);
  });

  it('returns a payment, a prenote and a reversal, each once', async () => {
    expect(await answer('returns', { traceNumber: trace(3), code: 'R03' })).toMatchObject({
      transactionCode: '21',
      amountCents: 5000,
      accountNumber: PAYEE_ACCOUNT,
      return: { code: 'R03', originalTraceNumber: trace(3), originalReceivingBank: '02100002' },
    });
    expect(await answer('returns', { traceNumber: trace(1), code: 'R04' })).toMatchObject({ amountCents: 0 });
    expect(await answer('returns', { traceNumber: trace(4), code: 'R01' })).toMatchObject({ transactionCode: '26' });
  });

  it('sends a notification of change', async () => {
    const change = { traceNumber: trace(2), code: 'C06', accountNumber: '5550001', accountType: 'savings' };
    expect(await answer('corrections', change)).toMatchObject({
      amountCents: 0,
      correction: { code: 'C06', complete: true, values: { accountNumber: '5550001', transactionCode: '32' } },
    });
  });

  it.each([
    ['returns', { traceNumber: trace(3), code: 'R03' }, 409, /already come back/],
    ['returns', { traceNumber: trace(9), code: 'R03' }, 404, /no accepted entry/],
    ['returns', { traceNumber: trace(2), code: 'R99' }, 422, /R99/],
    ['corrections', { traceNumber: trace(2), code: 'C02' }, 422, /routingNumber/],
    ['warrants', { warrantNumber: 'one', amountCents: 1 }, 400, /warrantNumber/],
  ])('refuses %s of %j', async (route, body, status, detail) => {
    expect(await fisc.admin.attempt(`/v1/sandbox/bank/${route}`, body)).toMatchObject({
      status,
      body: { detail: expect.stringMatching(detail) },
    });
  });

  it("offers a day's statement on the next banking morning", async () => {
    await fisc.admin.post('/v1/sandbox/bank/warrants', { warrantNumber: '42', amountCents: 900, payeeName: 'A, B/C' });
    await fisc.admin.post('/v1/sandbox/bank/charges', { amountCents: 250 });
    await fisc.admin.post('/v1/sandbox/bank/interest', { amountCents: 31 });
    const transfer = { transferId, stream: 'card', settlementDays: ['2027-01-13'], expectedOn: '2027-01-15' };
    const amounts = { netCents: -1000, transferFeeCents: 250, bankAmountCents: -1250, parts: 2, lines: [] };
    for (const part of [1, 2]) await fisc.deliver(transferMade, transferId, { ...transfer, ...amounts, part });
    await fisc.moveTo('2027-01-15T08:00:00-06:00');
    expect(linesOn('2027-01-14')).toEqual([
      ['475', 900, '42'],
      ['698', 250, ''],
      ['354', 31, ''],
    ]);
    expect(accountOn('2027-01-14')).toMatchObject({
      accountNumber: '1000000001',
      details: { 0: { text: 'PAYEE: A, B/C' } },
    });
  });

  it('books settlements, returns and a returned warrant on their days, across a three-day weekend', async () => {
    const decisions = 'warrant_number,amount,decision\n42,9.00,RETURN\n42,9.00,RETURN\n43,1.00,RETURN\n';
    send('positive-pay-decisions-1.csv', decisions);
    await fisc.moveTo('2027-01-21T08:00:00-06:00');
    expect(linesOn('2027-01-15')).toEqual([
      ['166', 700, 'first.ach'],
      ['557', 700, trace(4)],
      ['455', 1250, transferId],
      ['395', 900, '42'],
    ]);
    expect(linesOn('2027-01-19')).toEqual([
      ['466', 215_000, 'first.ach'],
      ['257', 5000, trace(3)],
    ]);
  });

  it('opens each statement with the last closing balance', () => {
    const days = offeredNames().flatMap((name) => /^statement-(.+)\.bai2$/.exec(name)?.[1] ?? []);
    expect(days).toEqual(['2027-01-14', '2027-01-15', '2027-01-19', '2027-01-20']);
    expect(days.map((day) => accountOn(day).balances.map((balance) => balance.amountCents - 1_000_000_000))).toEqual([
      [0, -1119],
      [-1119, -1469],
      [-1469, -211_469],
      [-211_469, -211_469],
    ]);
  });

  it('keeps no account number in its tables', async () => {
    const tables = await fisc.query('sandbox', `SELECT tablename FROM pg_tables WHERE schemaname = 'sandbox'`);
    expect(tables).toContainEqual({ tablename: 'ach_entries' });
    for (const { tablename } of tables) {
      const rows = JSON.stringify(await fisc.query('sandbox', `SELECT * FROM ${tablename}`));
      expect(rows).not.toMatch(new RegExp(`${PAYEE_ACCOUNT}|5550001|1000000001`));
    }
  });
});

describe('the stand-in bank with --bank manual', () => {
  beforeAll(async () => (fisc = await startFisc({ services: [], bank: 'manual' })));
  afterAll(() => fisc.stop());

  it('sends nothing', async () => {
    send('first.ach', NIGHTS_FILE);
    await fisc.moveTo('2027-01-06T08:00:00-06:00');
    expect(offeredNames()).toEqual([]);
    expect((await fisc.admin.attempt('/v1/sandbox/bank/charges', { amountCents: 1 })).body.code).toBe('bank_is_manual');
  });
});
