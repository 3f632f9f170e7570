import { insertColumns, rawSql } from '@fisc/database';
import fc from 'fast-check';
import { startFisc } from '../support/fisc';
import { SlipsModule } from './example-services';

const TYPES = {
  n: 'integer',
  id: 'uuid',
  someText: 'text',
  cents: 'bigint',
  flag: 'boolean',
  day: 'date',
  at: 'timestamptz',
  content: 'json',
  texts: 'text[]',
  amounts: 'bigint[]',
};

let fisc, writer;
beforeAll(async () => {
  fisc = await startFisc({ services: [], modules: [SlipsModule], bank: 'manual' });
  ({ writer } = fisc.sandbox.host.runtime('reconciliation'));
  const columns = Object.entries(TYPES).map(([key, type]) => `${key.replace('someText', 'some_text')} ${type}`);
  await fisc.query('reconciliation', `CREATE TABLE odd (${columns.join()})`);
});
afterAll(() => fisc.stop());

const unit = fc.constantFrom(...'a "\'\\{},\n\t\x1f\x7féĀ😀', 'NULL', 'x'.repeat(50));
const text = fc.string({ unit, maxLength: 3 });
const time = fc.date({ min: new Date('1900-01-01'), max: new Date('2200-01-01'), noInvalidDate: true });
const values = fc.record({
  id: fc.option(fc.uuid()),
  someText: fc.option(text),
  cents: fc.option(fc.maxSafeInteger()),
  flag: fc.option(fc.boolean()),
  day: fc.option(time.map((instant) => instant.toISOString().slice(0, 10))),
  at: fc.option(time),
  content: fc.option(fc.oneof(text, fc.array(fc.record({ text }), { maxLength: 2 }))),
  texts: fc.option(fc.array(fc.option(text), { maxLength: 3 })),
  amounts: fc.option(fc.array(fc.maxSafeInteger(), { maxLength: 3 })),
});

describe.each([
  ['INSERT', (tx, rows) => tx.send(insertColumns('odd', rows, TYPES))],
  ['COPY', (tx, rows) => tx.sendRows('odd', rows, TYPES)],
])('rows that travel in binary, by %s', (_, send) => {
  const storeAndRead = (rows, select = '*') =>
    writer.run(async (tx) => {
      send(tx, rows);
      return tx.rows(rawSql(`WITH taken AS (DELETE FROM odd RETURNING *) SELECT ${select} FROM taken ORDER BY n`));
    });

  it('come back exactly, in the text that PostgreSQL makes of them', async () => {
    const property = fc.asyncProperty(fc.array(values, { maxLength: 3 }), async (drawn) => {
      const rows = drawn.map((row, n) => ({ n, ...row }));
      expect(await storeAndRead(rows)).toEqual(rows);
    });
    await fc.assert(property, { numRuns: 200 });
  });

  it('can be far larger than expected', async () => {
    const someText = 'é😀a'.repeat(300_000);
    expect(await storeAndRead([{ someText, cents: 7 }], 'some_text, cents')).toEqual([{ someText, cents: 7 }]);
  });

  it("have empty lists that equal the server's own", async () => {
    expect(await storeAndRead([{ texts: [] }], `texts = '{}' is_same`)).toEqual([{ isSame: true }]);
  });

  it.each([
    { cents: 1.5 },
    { cents: 2 ** 53 },
    { cents: '1' },
    { n: 2 ** 31 },
    { n: 0.5 },
    { id: 'g'.repeat(36) },
    { id: '1' },
    { day: '2027-02-30' },
    { at: new Date(NaN) },
    { someText: 1 },
    { someText: 'a\0' },
    { flag: 'false' },
    { amounts: [0.5] },
  ])('are refused, not altered, with %j', async (row) => {
    await expect(storeAndRead([row])).rejects.toThrow();
  });
});
