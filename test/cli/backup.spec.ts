import { appendFileSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { lifeOf, OTHER, OWN } from '../access/testing/full-life';
import { newFolder } from '../support/files';
import { runFisc, spawnSandbox } from '../support/fisc-process';
import { refusalOf as refusal } from '../support/refusals';

const OPS = '/v1/ops/disbursement';
const cwd = newFolder();
const [data, backup] = [join(cwd, 'data'), join(cwd, 'backup')];
const fisc = (...args) => runFisc([...args, '--data', data, '--json'], { cwd });
const start = () => spawnSandbox(data, ['--empty', '--now', '2027-01-04T08:00:00-06:00']);
const sentFiles = () => ['bank/to-bank', 'saas'].flatMap((folder) => readdirSync(join(data, folder))).sort();

let sandbox, vendors, proof, sentBefore, lostFile;

afterAll(() => sandbox?.stop());

it('takes a backup while Fisc runs, after which a payment goes to the bank', async () => {
  sandbox = await start();
  const life = lifeOf(sandbox.api);
  vendors = await life.begin();
  await life.release(OWN, vendors[0], 'D');
  proof = await sandbox.api.auditor.get('/v1/proofs/2027-01-15');
  expect(await fisc('backup', backup)).toMatchObject({ code: 0, output: expect.stringContaining('Copying') });

  const earlier = sentFiles();
  await life.moveTo('01-19T20:00');
  sentBefore = sentFiles();
  [lostFile] = sentBefore.filter((name) => name.endsWith('.ach') && !earlier.includes(name));
  expect(lostFile).toBeDefined();
});

it('restores over neither a running Fisc nor, unasked, a database, and never from a damaged backup', async () => {
  const refused = (text) => ({ code: 1, output: expect.stringContaining(text) });
  expect(await fisc('restore', backup, '--replace')).toMatchObject(refused('is in use by process'));
  await sandbox.stop();
  expect(await fisc('restore', backup)).toMatchObject(refused('Add --replace'));

  const file = join(backup, 'contents/postgres/PG_VERSION');
  const whole = readFileSync(file);
  appendFileSync(file, '0');
  expect(await fisc('restore', backup, '--replace')).toMatchObject(refused('PG_VERSION is missing or damaged'));
  writeFileSync(file, whole);
  expect(readdirSync(data).filter((name) => /^(restoring|replaced)-/.test(name))).toEqual([]);
});

it('restores books that balance and an intact audit log, and keeps the database that was there', async () => {
  const { code, result } = await fisc('restore', backup, '--replace');
  expect([code, existsSync(join(result.replaced, 'postgres'))]).toEqual([0, true]);
  sandbox = await start();
  expect(await sandbox.api.auditor.get('/v1/proofs/2027-01-15')).toMatchObject({
    balanced: true,
    checks: proof.checks,
  });
  expect(await sandbox.api.auditor.list('/v1/disbursements')).toEqual([]);
  expect((await fisc('audit', 'verify')).result.intact).toBe(true);
});

it('builds the lost file again, and sends nothing until a person has compared it', async () => {
  const { bfc, admin } = sandbox.api;
  // The bank has collected the file, so its name alone would not stop a second one.
  rmSync(join(data, 'bank/to-bank', lostFile));
  const afterCollection = sentFiles();
  await lifeOf(sandbox.api).moveTo('01-19T20:00');
  expect(sentFiles()).toEqual(afterCollection);
  const waiting = await bfc.list(`${OPS}/waiting-files`);
  expect(waiting).toMatchObject([{ destination: 'bank', cleared: false }]);

  const resume = { reason: 'Compared with the bank', lostFilesAccountedFor: true };
  expect(refusal(await bfc.attempt(`${OPS}/delivery-pause/resume`, resume))).toEqual([409, 'files_not_compared']);
  expect(refusal(await admin.attempt(`${OPS}/delivery-pause/resume`, resume))).toEqual([403, 'forbidden']);
  await bfc.post(`${OPS}/waiting-files/${waiting[0].id}/already-received`, { reason: `The bank has ${lostFile}` });
  expect(await bfc.post(`${OPS}/delivery-pause/resume`, resume)).toMatchObject({ paused: false });
  await lifeOf(sandbox.api).moveTo('01-20T12:00');
  expect(sentFiles()).toEqual(afterCollection);
});

it('sends new work once the pause has ended, and the first payment never again', async () => {
  const life = lifeOf(sandbox.api);
  await life.release(OTHER, vendors[1], 'D');
  await life.moveTo('01-20T20:00');
  const [name, ...more] = sentFiles().filter((each) => !sentBefore.includes(each));
  const entries = readFileSync(join(data, 'bank/to-bank', name), 'latin1').match(/^6.*/gm);
  expect([entries.map((entry) => Number(entry.slice(29, 39))), more]).toEqual([[OTHER.cents], []]);
});
