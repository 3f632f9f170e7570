import { SYSTEM } from '@fisc/access';
import { insertColumns, newId, rawSql, sql } from '@fisc/database';
import { againstRule } from '@fisc/problems';
import { Answer, GroupCommit } from '@fisc/write-path';
import fc from 'fast-check';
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
    };
    await expect(writer.run(work)).rejects.toMatchObject({ code: '57P01' });
    expect(await marks()).toEqual([]);
  });
});

describe('a group of requests, whose keys are not looked up first', () => {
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

it('inserts columns exactly, whatever their texts hold', async () => {
  const types = { n: 'integer', someText: 'text', list: 'text[]', content: 'json', at: 'timestamptz' };
  await query('CREATE TABLE odd (n integer, some_text text, list text[], content json, at timestamptz)');
  const text = fc.string({ unit: fc.constantFrom(...'a "\'\\{},\n\x1e\x1fé😀', 'NULL'), maxLength: 3 });
  const row = fc.record({
    someText: fc.option(text),
    list: fc.option(fc.array(fc.option(text), { maxLength: 3 })),
    content: fc.option(fc.oneof(text, fc.array(fc.record({ text }), { maxLength: 2 }))),
    at: fc.option(fc.date({ min: new Date(0), max: new Date('2200-01-01'), noInvalidDate: true })),
  });
  const property = fc.asyncProperty(fc.array(row, { maxLength: 3 }), async (drawn) => {
    const rows = drawn.map((values, n) => ({ n, ...values }));
    const stored = await writer.run(async (tx) => {
      tx.send(insertColumns('odd', rows, types));
      return tx.rows(rawSql('WITH taken AS (DELETE FROM odd RETURNING *) SELECT * FROM taken ORDER BY n'));
    });
    expect(stored).toEqual(rows);
  });
  await fc.assert(property, { numRuns: 200 });
});
