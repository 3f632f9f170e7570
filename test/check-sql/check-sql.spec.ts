import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Catalog } from '../../scripts/check-sql/catalog';
import { checkSql } from '../../scripts/check-sql/check';
import { configOf, Source } from '../../scripts/check-sql/source';
import { withClient } from '../support/connections';
import { migratedDatabase } from '../support/database';
import { claims, orders, paidClaims } from './fixtures/apps/spi/src/claims/life-cycles';
import { holds } from './fixtures/apps/spi/src/funds/holds';

const REPOSITORY = join(__dirname, '../..');
const ROOT = join(__dirname, 'fixtures');
const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const paths = readdirSync(ROOT, { recursive: true }).filter((path) => path.endsWith('.ts'));

/** A faulty line of the fixtures says so in a comment, with words of the message. Every other line is sound. */
const expected = [
  ...paths.flatMap((path) =>
    read(path)
      .split('\n')
      .flatMap((line, i) =>
        line
          .split(/(?:\/\/|--) fault: /)
          .slice(1)
          .map((words) => [`${path}:${i + 1}`, words]),
      ),
  ),
  ['apps/spi/areas.json:1', 'no area owns strays'],
  ['apps/spi/areas.json:1', 'holds is listed twice'],
  ['apps/spi/areas.json:1', "audit_log is not one of this service's own"],
  ['apps/spi/areas.json:1', 'there is no folder src/reports'],
  ['apps/spi/src/spi.module.ts:1', 'strays.review_status belongs to no life cycle'],
];
const tells = (fault, [place, words]) => fault.startsWith(`${place}: `) && fault.includes(words);

describe('the check of the SQL', () => {
  let faults;

  beforeAll(async () => {
    const files = [...paths.map((path) => join(ROOT, path)), join(REPOSITORY, 'libs/database/src/paging.ts')];
    const source = new Source(ROOT, files, configOf(REPOSITORY).options);
    const services = [
      { name: 'spi', lifeCycles: [claims, paidClaims, orders, holds] },
      { name: 'access', lifeCycles: [] },
    ];
    ({ faults } = await withClient(await migratedDatabase(), async (client) => {
      await client.query(read('schema.sql'));
      return checkSql(source, await Catalog.of(client), services);
    }));
  });

  it.each(expected)('reports at %s: %s', (place, words) => {
    expect(faults.filter((fault) => fault.startsWith(`${place}: `))).toContainEqual(expect.stringContaining(words));
  });

  it('reports nothing of the sound lines', () => {
    expect(faults.filter((fault) => !expected.some((one) => tells(fault, one)))).toEqual([]);
  });
});
