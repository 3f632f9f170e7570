import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually } from '../support/eventually';
import { achFilesAtBank, newFolder, read } from '../support/files';
import { spawnFisc, spawnSandbox } from '../support/fisc-process';

const folder = newFolder();
const postgresPid = () => Number(readFileSync(join(folder, 'postgres/postmaster.pid'), 'utf8').split('\n')[0]);
const achFiles = () => achFilesAtBank(folder);
const isAlive = (pid) => {
  try {
    return process.kill(pid, 0) && !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
};
let sandbox;

afterAll(() => sandbox?.stop());

it('goes on with a week that kill -9 cut off, and says what happened', async () => {
  sandbox = spawnFisc(['sandbox', '--data', folder, '--port', '0']);
  await eventually(() => existsSync(join(folder, 'bank/to-bank')) && achFiles().length > 1, 100_000);
  await sandbox.stop('SIGKILL');

  sandbox = await spawnSandbox(folder);
  expect(sandbox.stdout).toContain('net $515.41, bank $512.91');
  expect(sandbox.stdout).toContain('$7,185.75 on 2027-01-08: 4 by deposit, 1 by warrant, 2 for child support');
  const [, nacha] = /\$2,100\.00 by CTX .*: (\S+)/.exec(sandbox.stdout);
  expect(readFileSync(nacha, 'ascii')).toMatch(/^622123456780\d{10} {7}0000210000/m);
  const [, cc] = /2 CC documents, released: (\S+)/.exec(sandbox.stdout);
  expect(readFileSync(cc, 'ascii')).toContain('00000000045000I');
}, 300_000);

it('prints what the README says it does', () => {
  const [shown] = /^Settled [^]*?^Proved .*/m.exec(read('README.md'));
  expect(sandbox.stdout.replaceAll(folder, '.fisc')).toContain(shown);
});

it('shows each kind of business once', async () => {
  const { auditor } = sandbox.api;
  const all = async (list, field) => (await auditor.list(`/v1/${list}`)).map((item) => item[field]).sort();
  expect(await all('payments', 'id')).toHaveLength(16);
  expect(await all('payments?status=unallocated', 'reference')).toEqual(['BOA-1006']);
  expect(await all('refunds', 'amountCents')).toEqual([2000]);
  expect(await all('chargebacks', 'amountCents')).toEqual([6300]);
  // Monday's $5.00 was carried. Tuesday adds $127.50, and processing costs $0.50.
  expect(await all('transfers?stream=echeck&settlementDay=2027-01-04', 'netCents')).toEqual([13_200]);
  expect(await all('disbursements?status=returned', 'amountCents')).toEqual([31_875]);
  expect(await all('disbursements?status=reversed', 'amountCents')).toEqual([96_000]);
  expect(await all('disbursements?method=warrant&status=paid', 'amountCents')).toEqual([35_000]);
  expect(await all('corrections', 'code')).toEqual(['C01']);
});

it('ends with a balanced proof and one open exception', async () => {
  const { auditor } = sandbox.api;
  expect(await auditor.get('/v1/proofs/2027-01-07')).toMatchObject({ balanced: true });
  expect(await auditor.list('/v1/positive-pay-exceptions')).toMatchObject([
    { reason: 'amount_mismatch', amountCents: 728_000, status: 'open' },
  ]);
});

it('has all its data after kill -9, and plays nothing again', async () => {
  const [payments, files] = [await sandbox.api.auditor.list('/v1/payments'), achFiles()];
  await sandbox.stop('SIGKILL');
  sandbox = await spawnSandbox(folder);
  expect([await sandbox.api.auditor.list('/v1/payments'), achFiles()]).toEqual([payments, files]);
  expect(sandbox.stdout).not.toContain('sample week');
});

it('leaves no process behind at Ctrl-C', async () => {
  const pid = postgresPid();
  expect(await sandbox.stop('SIGINT')).toBe(0);
  await eventually(() => !isAlive(pid));
});
