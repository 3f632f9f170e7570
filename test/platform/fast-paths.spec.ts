import { SYSTEM } from '@fisc/access';
import { isOutage, newId, sql } from '@fisc/database';
import { againstRule } from '@fisc/problems';
import { Answer, GroupCommit } from '@fisc/write-path';
import { startFisc } from '../support/fisc';
import { SlipsModule } from './example-services';

let fisc, writer;
beforeAll(async () => {
  fisc = await startFisc({ services: [], modules: [SlipsModule], bank: 'manual' });
  ({ writer } = fisc.sandbox.host.runtime('reconciliation'));
  await query('CREATE TABLE marks (n integer PRIMARY KEY CHECK (n > 0))');
});
beforeEach(() => query('DELETE FROM marks'));
afterAll(() => fisc.stop());

const query = (text) => fisc.query('reconciliation', text);
const mark = (n) => sql`INSERT INTO marks VALUES (${n})`;
const marks = async () => (await query('SELECT n FROM marks ORDER BY n')).map(({ n }) => n);
const CHECK_VIOLATION = { code: '23514' };

describe('a statement that is sent without waiting', () => {
  it('runs in its turn', async () => {
    const seen = await writer.run(async (tx) => {
      tx.send(mark(1));
      tx.send(sql`UPDATE marks SET n = n + 1`);
      return tx.column(sql`SELECT n FROM marks`);
    });
    expect([seen, await marks()]).toEqual([[2], [2]]);
  });

  it.each([
    ['nothing', () => undefined],
    ['a statement', (tx) => tx.execute(mark(2))],
    ['more that is sent', async (tx) => [2, 3, 4].forEach((n) => tx.send(mark(n)))],
    ["one of TypeORM's", (tx) => tx.manager.query('SELECT 1')],
    ['a savepoint whose failure is ignored', (tx) => tx.savepoint(() => tx.execute(mark(2))).catch(() => undefined)],
  ])('undoes its transaction, with its own error, when %s follows', async (_, follow) => {
    const work = async (tx) => {
      tx.send(mark(1));
      tx.send(mark(0));
      await follow(tx);
    };
    await expect(writer.run(work)).rejects.toMatchObject(CHECK_VIOLATION);
    expect(await marks()).toEqual([]);
  });

  it('undoes its transaction when it never reaches the server', async () => {
    const work = async (tx) => {
      tx.send(mark(1));
      tx.send(mark({ cannotBeJson: 1n }));
    };
    await expect(writer.run(work)).rejects.toThrow('BigInt');
    expect(await marks()).toEqual([]);
  });

  it('undoes only its own savepoint when it is a COPY, whose rows the server then drops', async () => {
    const copy = (tx, ...numbers) =>
      tx.sendRows(
        'marks',
        numbers.map((n) => ({ n })),
        { n: 'integer' },
      );
    await writer.run(async (tx) => {
      copy(tx, 1, 2);
      const part = async () => [[3, 0, 4], [5]].forEach((numbers) => copy(tx, ...numbers));
      await expect(tx.savepoint(part)).rejects.toMatchObject(CHECK_VIOLATION);
      copy(tx, 6);
    });
    expect(await marks()).toEqual([1, 2, 6]);
  });

  it('undoes only its own savepoint', async () => {
    await writer.run(async (tx) => {
      tx.send(mark(1));
      const part = async () => [2, 0].forEach((n) => tx.send(mark(n)));
      await expect(tx.savepoint(part)).rejects.toMatchObject(CHECK_VIOLATION);
      tx.send(mark(3));
    });
    expect(await marks()).toEqual([1, 3]);
  });

  it('is an outage when its connection ends', async () => {
    const work = async (tx) => {
      tx.send(mark(1));
      tx.send(sql`SELECT pg_terminate_backend(pg_backend_pid())`);
      tx.send(mark(2));
      tx.sendRows('marks', [{ n: 3 }], { n: 'integer' });
    };
    expect(await writer.run(work).catch(isOutage)).toBe(true);
    expect(await marks()).toEqual([]);
  });
});

describe('a group of requests', () => {
  const requestOf = (key, fingerprint = 'same') => ({
    actor: SYSTEM,
    correlationId: newId(),
    idempotency: { key, fingerprint },
    present: (result) => new Answer(201, result),
  });
  const refusal = () => againstRule('closed', 'Too late.');

  it.each([
    ['do it again', (tx) => tx.execute(mark(2)).then(() => ['second'])],
    ['refuse it', async () => [refusal()]],
    ['throw', () => Promise.reject(refusal())],
  ])('gives a repeat its first answer, though the work would now %s', async (key, again) => {
    const first = (tx) => tx.execute(mark(1)).then(() => ['first']);
    await new GroupCommit(writer, first).submit(requestOf(key), null);
    const later = new GroupCommit(writer, again);
    expect(await later.submit(requestOf(key), null)).toMatchObject({ status: 201, body: 'first', isReplay: true });
    await expect(later.submit(requestOf(key, 'other'), null)).rejects.toMatchObject({ code: 'idempotency_key_reused' });
    expect(await marks()).toEqual([1]);
  });

  it('frees the key of a refused request', async () => {
    const submit = (result) => new GroupCommit(writer, async () => [result]).submit(requestOf('free'), null);
    await expect(submit(refusal())).rejects.toMatchObject({ code: 'closed' });
    expect(await submit('taken')).toMatchObject({ body: 'taken', isReplay: false });
  });
});

describe('a transaction of one round trip', () => {
  const requestOf = (key) => ({
    actor: SYSTEM,
    correlationId: key,
    idempotency: { key, fingerprint: 'same' },
    present: (result) => new Answer(201, result),
  });
  const markIn = (n, check?) => (trip, calls) => {
    if (check) trip.assume(check);
    trip.send(mark(n));
    trip.audit({ action: 'mark', subjectType: 'mark', subjectId: calls[0].correlationId });
    trip.alert({
      code: 'marked',
      subjectType: 'mark',
      subjectId: calls[0].correlationId,
      severity: 'warning',
      message: 'Marked.',
    });
    return ['short'];
  };
  const ordinary = (tx) => tx.execute(mark(9)).then(() => ['ordinary']);
  const submit = (key, shortcut) => new GroupCommit(writer, ordinary, shortcut).submit(requestOf(key), null);
  const recordsOf = async (key) => [
    (await query(`SELECT FROM audit_log WHERE subject_id = '${key}'`)).length,
    (await fisc.events({ type: 'reconciliation.alert-raised' })).filter(({ subjectId }) => subjectId === key).length,
  ];

  it('stores its change, its audit entry, its event and its answer', async () => {
    expect(await submit('whole', markIn(1))).toMatchObject({ body: 'short', isReplay: false });
    expect(await submit('whole', markIn(2))).toMatchObject({ body: 'short', isReplay: true });
    await fisc.settle();
    expect([await marks(), await recordsOf('whole')]).toEqual([[1], [1, 1]]);
  });

  it.each([
    ['an insert fails', markIn(0)],
    ['what it assumed is wrong', markIn(1, sql`1 / (SELECT count(*) FROM marks)`)],
    ['a value cannot be sent', markIn(1, sql`${{ cannotBeJson: 1n }}::json`)],
    ['it would refuse', (trip, calls) => markIn(1)(trip, calls).map(() => againstRule('closed', 'Too late.'))],
    ['it declines', (trip, calls) => void markIn(1)(trip, calls)],
  ])('stores nothing, and leaves the request to the ordinary way, when %s', async (key, shortcut) => {
    expect(await submit(key, shortcut)).toMatchObject({ body: 'ordinary' });
    await fisc.settle();
    expect([await marks(), await recordsOf(key)]).toEqual([[9], [0, 0]]);
  });

  it('is left untried for ten groups after a failure, since repeats come in runs', async () => {
    const bodies = [];
    const group = new GroupCommit(
      writer,
      async () => ['ordinary'],
      (trip, calls) => markIn(bodies.length)(trip, calls),
    );
    while (bodies.length < 13) bodies.push((await group.submit(requestOf(`run-${bodies.length}`), null)).body);
    expect(bodies).toEqual([...Array(11).fill('ordinary'), 'short', 'short']);
  });
});
