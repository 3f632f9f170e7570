import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ENTRY_CLASSES } from '../../libs/nacha/src/codes/sec-codes';
import { CORRECTED_PLACES, correctedPartsOf } from '../../libs/nacha/src/corrected-data';
import * as addenda from '../../libs/nacha/src/layouts/addenda-records';
import * as batch from '../../libs/nacha/src/layouts/batch-records';
import * as entry from '../../libs/nacha/src/layouts/entry-records';
import { FILE_CONTROL, FILE_HEADER } from '../../libs/nacha/src/layouts/file-records';
import { IAT_ADDENDA } from '../../libs/nacha/src/layouts/iat-addenda-records';

const PAGE = join(__dirname, '../../docs/formats-nacha.md');
const READING = join(__dirname, '../../libs/nacha/src/reading');
const FIRST_HEADING = '### Entry classes';

const LAYOUTS = [FILE_HEADER, FILE_CONTROL, ...[batch, entry, addenda].flatMap(Object.values), ...IAT_ADDENDA]
  .filter((declared) => declared.list)
  .sort((a, b) => a.prefix.localeCompare(b.prefix) || a.name.length - b.name.length);

const row = (cells) => `| ${cells.join(' | ')} |\n`;
const table = (heading, header, rows) =>
  `${heading}\n\n${row(header)}|${'---|'.repeat(header.length)}\n${rows.map(row).join('')}`;
const span = (start, end) => (start === end ? start : `${start}–${end}`);

const reference = () =>
  [
    table(
      FIRST_HEADING,
      ['SEC code', 'Means', 'Record', 'Addenda, at most'],
      [...ENTRY_CLASSES].map(([code, { meaning, layout, maxAddenda }]) => [code, meaning, layout.name, maxAddenda]),
    ),
    table(
      '### Records',
      ['Record', 'Begins', 'Fields'],
      LAYOUTS.map(({ name, prefix, list }) => [
        name,
        `\`${prefix}\``,
        list.map(({ label, start, end }) => `${label} ${span(start, end)}`).join(', '),
      ]),
    ),
    table(
      '### Corrected data',
      ['Change code', 'Values, with their positions within the field'],
      [...CORRECTED_PLACES.keys()].map((code) => [
        code,
        correctedPartsOf(code)
          .map(([part, [start, end]]) => `\`${part}\` ${span(start, end)}`)
          .join(', '),
      ]),
    ),
  ].join('\n');

describe('docs/formats-nacha.md', () => {
  const prose = () => readFileSync(PAGE, 'utf8').split(FIRST_HEADING)[0];

  it('ends with the tables that the declarations give', () => {
    if (process.env.FISC_UPDATE_DOCS === '1') writeFileSync(PAGE, prose() + reference());
    expect(readFileSync(PAGE, 'utf8')).toBe(prose() + reference());
  });

  it("names every code of the reader's problems", () => {
    const source = readdirSync(READING).map((file) => readFileSync(join(READING, file), 'utf8'));
    const codes = source.join('').match(/(?<=')[a-z]+(_[a-z]+)+(?=')/g);
    expect(codes.filter((code) => !prose().includes(`\`${code}\``))).toEqual([]);
  });
});

it.each(LAYOUTS.map((layout) => [layout.name, layout]))('no fields overlap in: %s', (_, { prefix, list }) => {
  list.forEach(({ start, end }, index) => {
    expect(start).toBeGreaterThan(list[index - 1]?.end ?? prefix.length);
    expect(end).toBeGreaterThanOrEqual(start);
  });
  expect(list.at(-1).end).toBeLessThanOrEqual(94);
});
