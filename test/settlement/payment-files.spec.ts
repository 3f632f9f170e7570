import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startBankServer } from '../../apps/sandbox/src/bank/server/bank-server';
import { newFolder } from '../support/files';
import { runFisc } from '../support/fisc-process';
import { refusalOf as refusal } from '../support/refusals';
import { at, linesOf, openPortal } from './portal-world';

const folder = newFolder();
const dropFolder = join(folder, 'bank');

let fisc, world, server;
beforeAll(async () => {
  mkdirSync(dropFolder);
  server = await startBankServer(folder, '127.0.0.1');
  const env = Object.fromEntries(
    Object.entries(server.settings).map(([name, value]) => [name.replace('BANK', 'PORTAL'), value]),
  );
  ({ fisc, world } = await openPortal({ env }));
});
afterAll(async () => {
  await fisc.stop();
  await server.close();
});

const row = (reference, chargeId = 1, amount = '60.00', paidAt = at('2027-01-04')) =>
  `${reference},BOA,visa,${paidAt},${chargeId},${amount}`;
const exportOf = (count, total, ...rows) =>
  [
    `Control count,${count}`,
    `Control total,${total}`,
    'Reference,Division,Method,Paid at,Charge ID,Amount',
    ...rows,
  ].join('\r\n');
const upload = (content, query = '') => fisc.portal.attempt(`/v1/payment-files${query}`, Buffer.from(content));
const stored = (reference) => fisc.bfc.list(`/v1/payments?reference=${reference}`);

describe('an uploaded export', () => {
  const file = exportOf(3, '124.00', row('A'), row('B'), row('A', 2, '3.00'), row('C', 99, '1.00', '1/4/2027 6:00 PM'));
  const figures = { payments: 3, totalCents: 12400, unallocated: 1 };

  it('changes nothing in a dry run', async () => {
    expect((await upload(file, '?dryRun=true')).body).toMatchObject({ valid: true, ...figures });
    expect([await stored('A'), await fisc.bfc.list('/v1/payment-files'), await world.alertsOn('BOA')]).toEqual([
      [],
      [],
      [],
    ]);
  });

  it('joins the rows of a payment, keeps one that breaks a rule, and is kept itself', async () => {
    expect((await upload(file, '?name=monday.csv')).body).toMatchObject({ counts: { create: 3 }, ...figures });
    expect(await stored('A')).toMatchObject([{ status: 'allocated', totalCents: 6300 }]);
    expect(await stored('C')).toMatchObject([{ status: 'unallocated', settlementDay: '2027-01-05' }]);
    const [kept] = await fisc.auditor.list('/v1/payment-files');
    expect(kept).toMatchObject({ name: 'monday.csv', source: 'upload', status: 'loaded', ...figures });
    expect(await fisc.auditor.get(`/v1/payment-files/${kept.id}/download`)).toBe(file);
  });

  it('counts once, by file or by API', async () => {
    expect((await upload(file)).body.counts).toEqual({ create: 0, change: 0, unchanged: 3 });
    const again = world.paymentOf(linesOf([1, 6000]), { reference: 'B', paidAt: '2027-01-04T16:00:00Z' });
    expect((await fisc.portal.attempt('/v1/payments', again)).status).toBe(200);
    expect(await fisc.bfc.list('/v1/payment-files')).toHaveLength(1);
  });

  it('is stored once when it comes twice at once', async () => {
    const rows = Array.from({ length: 1500 }, (_, i) => row(`BULK-${i}`, 1, '60.00', at('2027-01-06')));
    const answers = await Promise.all([1, 2].map(() => upload(exportOf(1500, '90000.00', ...rows))));
    expect(answers.map(({ body }) => body.counts.create).sort()).toEqual([0, 1500]);
    expect((await world.report('daily', '2027-01-06')).rows).toMatchObject([{ netCents: 9_000_000 }]);
  });

  it.each([
    [exportOf(2, '60.00', row('D')), 'Control count is 2, but the payments come to 1'],
    [exportOf(1, '60.00', row('D'), row('D')), 'Control total is $60.00, but the payments come to $120.00'],
    [exportOf(1, '', row('D')), 'There is no "Control total"'],
    [exportOf(2, '60.00', row('D'), row('E', 1, '0')), 'row 5, Amount'],
    [exportOf(2, '120.00', row('D'), row('E', 1, '60.00', '2027-11-07 01:30')), 'row 5, Paid at: The clocks change'],
    [exportOf(1, '63.00', row('D'), row('D', 2, '3.00', at('2027-01-05'))), 'row 5, Paid at: Row 4 has the same'],
    [exportOf(2, '260.00', row('D'), row('B', 3, '200.00')), 'row 5, Reference: "B" belongs to payment'],
    ['%PDF-1.7', 'No row names the columns'],
  ])('loads none of bad file %#', async (content, detail) => {
    const answer = await upload(content);
    expect([...refusal(answer), answer.body.detail]).toEqual([422, 'import_refused', expect.stringContaining(detail)]);
    expect(await stored('D')).toEqual([]);
  });

  it('names a bad row of a known payment, and nothing else', async () => {
    const { body } = await upload(file.replace('3.00', 'n/a'), '?dryRun=true');
    expect(body.problems).toMatchObject([{ row: 6, column: 'Amount' }]);
  });

  it('takes one moment in two spellings as one', async () => {
    const content = exportOf(1, '63.00', row('F'), row('F', 2, '3.00', '2027-01-04T16:00:00Z'));
    expect((await upload(content)).body.counts).toMatchObject({ create: 1 });
  });
});

describe('an export dropped by SFTP', () => {
  async function drop(name, content) {
    writeFileSync(join(dropFolder, name), content);
    await fisc.settle();
    return (await fisc.bfc.list('/v1/payment-files')).at(-1);
  }

  it('is taken once it has its final name', async () => {
    const content = exportOf(1, '60.00', row('G'));
    await drop('tuesday.csv.part', content);
    expect(await stored('G')).toEqual([]);
    expect(await drop('tuesday.csv', content)).toMatchObject({ name: 'tuesday.csv', source: 'sftp', status: 'loaded' });
    expect((await drop('copy.csv', content)).name).toBe('tuesday.csv');
    expect(await stored('G')).toHaveLength(1);
  });

  it('is kept with an alert when it was cut short, and loads when it comes whole', async () => {
    const refused = await drop('wednesday.csv', exportOf(2, '120.00', row('H')));
    expect(refused).toMatchObject({ status: 'refused', problems: [{ row: null }, { row: null }] });
    expect(await world.alertsOn(refused.id)).toMatchObject([{ code: 'payment_file_refused', severity: 'critical' }]);
    expect(await stored('H')).toEqual([]);
    expect(await drop('wednesday.csv', exportOf(2, '120.00', row('H'), row('I')))).toMatchObject({ payments: 2 });
  });
});

it("reads Fisc's own export as the same payments, from the command line", async () => {
  const payer = { name: '=Sample, "Pat"', phone: '+1 555 0100' };
  const lines = [{ chargeId: '1', quantity: 2, amountCents: 12000, itemKey: '007' }, ...linesOf([2, 300])];
  await world.pay(lines, { paidAt: '2027-01-07T16:00:00.123Z', payer });
  const exported = await world.report('payment-export', '2027-01-07', '2027-01-07', '', fisc.agency);
  expect(exported).toMatch(/^Control count,1\r\nControl total,123.00\r\n/);
  const path = join(folder, 'export.csv');
  writeFileSync(path, exported);
  fisc.sandbox.announce();
  expect(await runFisc(['import', 'payments', path, '--data', fisc.folder])).toMatchObject({
    code: 0,
    stdout: 'Loaded: 0 new, 0 changed, 1 unchanged.\n',
  });
});
