import { readdirSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { alertsRaised } from '@fisc/contracts';
import { startExchange } from './exchange';

const CONTENT = '9'.repeat(94);

let exchange;
let number = 0;
beforeAll(async () => (exchange = await startExchange()));
afterAll(() => exchange.stop());

const at = (name = '') => join(exchange.fisc.folder, 'bank/to-bank', name);
const add = () => exchange.add(`file-${(number += 1)}.ach`, CONTENT);
const namesOf = (file) => readdirSync(at()).filter((name) => name.includes(file.name));
const statusOf = async (file) => (await exchange.read(file)).status;

/** The bank takes the file away, if it has its final name, and answers what it held. */
function collect(file) {
  if (!namesOf(file).includes(file.name)) return [];
  const content = readFileSync(at(file.name), 'utf8');
  rmSync(at(file.name));
  return [content];
}

/** A delivery's calls to the server, in order. Its transactions lie between them. */
const STEPS = ['looking for its name', 'the upload', 'the check of its size', 'the rename'];

/** Starts a replica that stands still at one step. If it is never resumed, it has crashed there. */
function stopAt(moment, step) {
  return new Promise((hasStopped) => {
    let calls = 0;
    const stop = () => new Promise((go) => hasStopped({ resume: () => (go(), done) }));
    const around = async (_, call) => {
      const isHere = calls++ === STEPS.indexOf(step);
      if (isHere && moment === 'before') await stop();
      const result = await call();
      if (isHere && moment === 'after') await stop();
      return result;
    };
    const done = exchange
      .replica({ around })
      .deliver()
      .catch((error) => error);
  });
}

const MOMENTS = STEPS.flatMap((step) => ['before', 'after'].map((moment) => [moment, step]));

describe('a crash', () => {
  it.each(MOMENTS)('%s %s leaves the bank with one whole copy, and nothing else', async (moment, step) => {
    const file = await add();
    await stopAt(moment, step);
    await exchange.replica().deliver();
    expect([namesOf(file), collect(file), exchange.outcomesOf(file)]).toEqual([[file.name], [CONTENT], ['delivered']]);
  });

  it('after the rename of a file that the bank then collected makes it unknown, never to be sent again', async () => {
    const [file, next] = [await add(), await add()];
    await stopAt('after', 'the rename');
    expect(collect(file)).toEqual([CONTENT]);
    const replica = exchange.replica();
    await replica.deliver();
    await replica.deliver();
    expect([await statusOf(file), namesOf(file), collect(next)]).toEqual(['unknown', [], [CONTENT]]);
    const alerts = await exchange.fisc.events(alertsRaised.get('disbursement'));
    expect(alerts).toMatchObject([{ code: 'file_unknown', subjectId: file.id, severity: 'critical' }]);

    for (const action of ['release', 'hold', 'withdraw']) {
      await expect(
        exchange.writer.run((tx) => exchange.files[action](tx, file.id, 'Try again.')),
      ).rejects.toMatchObject({ status: 409 });
    }
    await exchange.writer.run((tx) => exchange.files.recordDelivered(tx, file.id, 'The bank has it.'));
    await replica.deliver();
    expect([exchange.outcomesOf(file), namesOf(file)]).toEqual([['unknown', 'delivered'], []]);
  });

  it('before the rename of a file that has since gone stale takes its upload back', async () => {
    const file = await add();
    await stopAt('before', 'the rename');
    exchange.stale.add(file.id);
    await exchange.replica().deliver();
    expect([await statusOf(file), namesOf(file)]).toEqual(['held', []]);
  });

  it("before the rename does not make another's file of that name pass for ours", async () => {
    const file = await add();
    await stopAt('before', 'the rename');
    writeFileSync(at(file.name), 'another');
    await exchange.replica().deliver();
    expect([await statusOf(file), collect(file)]).toEqual(['unknown', ['another']]);
  });
});

describe('two replicas', () => {
  it.each(MOMENTS)('give the bank one copy when one overtakes the other %s %s', async (moment, step) => {
    const file = await add();
    const slow = await stopAt(moment, step);
    const copies = collect(file);
    await exchange.replica().deliver();
    copies.push(...collect(file));
    await slow.resume();
    copies.push(...collect(file));
    expect([copies, namesOf(file)]).toEqual([[CONTENT], []]);
    expect(await exchange.read(file)).toMatchObject({ status: 'delivered', lastError: null });
  });

  it('keep the order of the files', async () => {
    const [issue, cancellation] = [await add(), await add()];
    const second = await stopAt('before', 'the upload');
    const first = await stopAt('before', 'the rename');
    await second.resume();
    expect([collect(issue), collect(cancellation)]).toEqual([[], []]);
    await first.resume();
    expect([collect(issue), collect(cancellation)]).toEqual([[CONTENT], [CONTENT]]);
  });

  it('deliver each of many files once, in order, to a bank that collects at once', async () => {
    const files = [];
    while (files.length < 10) files.push(await add());
    const collected = [];
    const around = async (name, call) => {
      const result = await call();
      if (name === 'rename') collected.push(...files.filter((file) => collect(file).length > 0).map(({ id }) => id));
      return result;
    };
    const replicas = [exchange.replica({ around }), exchange.replica({ around })];
    for (let round = 0; round < files.length; round += 1) {
      await Promise.allSettled(replicas.map((replica) => replica.deliver()));
    }
    expect(collected).toEqual(files.map(({ id }) => id));
    expect(await Promise.all(files.map(statusOf))).toEqual(files.map(() => 'delivered'));
  });
});

describe('a delivery', () => {
  it('never renames an upload that the server holds only in part', async () => {
    const file = await add();
    const slow = await stopAt('after', 'the upload');
    truncateSync(at(namesOf(file)[0]), 90);
    expect((await slow.resume()).message).toBe('The server holds 90 of the 94 bytes that were sent.');
    expect([await statusOf(file), namesOf(file)]).toEqual(['ready', []]);
    await exchange.replica().deliver();
    expect(collect(file)).toEqual([CONTENT]);
  });

  it('never overwrites a file of the same name', async () => {
    const file = await add();
    writeFileSync(at(file.name), 'sent by hand');
    await exchange.replica().deliver();
    expect([await statusOf(file), collect(file)]).toEqual(['unknown', ['sent by hand']]);
  });

  it.each([
    ['goes stale', 'held', (file) => exchange.stale.add(file.id)],
    ['is withdrawn', 'withdrawn', (file) => exchange.writer.run((tx) => exchange.files.withdraw(tx, file.id, 'No.'))],
  ])('stops when the file %s during its upload', async (_, status, change) => {
    const file = await add();
    const slow = await stopAt('after', 'the upload');
    await change(file);
    await slow.resume();
    expect([await statusOf(file), namesOf(file)]).toEqual([status, []]);
  });
});
