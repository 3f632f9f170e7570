import { encodeEbcdic } from '@fisc/text';
import fc from 'fast-check';
import { strToU8, unzipSync, zipSync } from 'fflate';
import writeXlsxFile from 'write-excel-file/node';
import { cell, csvRow, describeTableProblem, optional, readTable, required, writeCsv } from '.';

const columns = {
  chargeId: required(cell.code(9), 'charge'),
  name: optional(cell.text()),
  amountCents: required(cell.cents()),
  from: optional(cell.date()),
  account: optional(cell.accountNumber()),
  share: optional(cell.percent()),
};
const read = (content, options) => readTable(Buffer.from(content), columns, options);
const valuesOf = (table) => table.rows.map(({ values }) => values);
const placesOf = (table) => table.problems.map(({ row, column, code }) => [row, column, code]);
const workbook = (...sheets) => writeXlsxFile(sheets.map((data, at) => ({ data, sheet: `S${at}` }))).toBuffer();

const CLEAN = 'chargeId,name,amount\n000000001,Peña,1234.50\n000000002,,-5.00\n';
const EXPECTED = [
  { chargeId: '000000001', name: 'Peña', amountCents: 123450 },
  { chargeId: '000000002', amountCents: -500 },
];

describe('CSV', () => {
  it.each([
    ['clean', CLEAN],
    ['with a byte-order mark and CRLF', `\ufeff${CLEAN.replaceAll('\n', '\r\n')}`],
    ['with CR alone', CLEAN.replaceAll('\n', '\r')],
    ['in Latin-1', Buffer.from(CLEAN, 'latin1')],
    ['in EBCDIC', encodeEbcdic(CLEAN)],
    ['as Unicode text', Buffer.from(`\ufeff${CLEAN.replaceAll(',', '\t')}`, 'utf16le')],
    ['with bars', CLEAN.replaceAll(',', '|')],
    ['with semicolons and decimal commas', 'sep=;\ncharge;name;amount\n1;Peña;1.234,50\n2;;-5,00'],
    [
      'as a report',
      'Fees, by "charge"\n\n CHARGE  ID ,Name,Amount ($),Note\n1,Peña,"$1,234.50",x\n,,,\n2,,(5.00),\nTotal,,1229.50,',
    ],
    ['with its header repeated', 'charge,name,amount\n="01", "Peña" ,1234.5\ncharge,name,amount\n2,,5.00-'],
    ['with a separator after each row', 'charge,name,amount\n1,Peña,1234.5,\n2,,-5,'],
    ['with thousands of empty rows below', CLEAN + ',,\n'.repeat(200_000)],
    ['in cents', 'amountCents,charge_id,name\n123450,1,Peña\n-500,2'],
  ])('reads a file %s', (_, content) => {
    expect(read(content).problems).toEqual([]);
    expect(valuesOf(read(content))).toEqual(EXPECTED);
  });

  it('gives the title, and says what it passed over', () => {
    const table = read('Agency:,848,\n\ncharge,amount,remark\n1,2,x\nTotal,2,');
    expect(table.titleRows).toEqual([['Agency:', '848']]);
    expect(table.warnings.map(({ code }) => code)).toEqual(['unknown_column', 'total_row']);
  });

  it('reports every problem, numbering rows as a spreadsheet does', () => {
    const table = read(
      'Title\n\nCharge,Name,Amount,Account\r\n1,"two\r\nlines",x,1.23E+16\n\n,a,1,\n2,b,1,234.50,\n3,c,4,',
    );
    expect(placesOf(table)).toEqual([
      [4, 'Amount', 'invalid_value'],
      [4, 'Account', 'ambiguous_value'],
      [6, 'Charge', 'missing_value'],
      [7, null, 'too_many_cells'],
    ]);
    expect(describeTableProblem(table.problems[1])).toMatch(/^row 4, column "Account": .*scientific notation/);
    expect(table.rows.map(({ row }) => row)).toEqual([8]);
  });

  it('trusts no date of a column in which one has its day first', () => {
    expect(read('charge,amount,from\n1,1,01/02/2027\n2,1,13/02/2027').rows).toEqual([]);
  });

  it.each([
    ['', 'empty_file'],
    ['a,b\n1,2', 'missing_header'],
    ['charge,name\n1,a', 'missing_column'],
    ['charge,chargeId,amount\n1,1,1', 'duplicate_column'],
    ['charge,amount\n1,"2', 'malformed_csv'],
    [`charge,amount\n${'1,1\n'.repeat(4)}`, 'too_many_rows'],
    [`charge,amount\n${'1,1\n'.repeat(99)}`, 'too_many_rows'],
    [Buffer.from('d0cf11e0a1b11ae1', 'hex'), 'not_a_table'],
    [Buffer.alloc(64), 'not_a_table'],
    [zipSync({ 'a.txt': strToU8('a') }), 'malformed_xlsx'],
  ])('refuses unreadable file %#', (content, code) => {
    expect(read(content, { maxRows: 3 })).toMatchObject({ rows: [], problems: [{ code }] });
  });
});

describe('xlsx', () => {
  const header = ['Charge', 'Amount', 'From', 'Account', 'Share'];
  const edited = (bytes, from, to) => {
    const parts = unzipSync(bytes);
    const sheet = 'xl/worksheets/sheet1.xml';
    return zipSync({ ...parts, [sheet]: strToU8(Buffer.from(parts[sheet]).toString().replace(from, to)) });
  };

  it('reads cells as the spreadsheet shows them, from the sheet that has the columns', async () => {
    const from = { value: new Date('2002-07-01'), format: 'dd-mmm-yy' };
    const row = [1, 0.1 + 0.2, from, { value: 123, format: '000000' }, { value: 0.3333, format: '0.00%' }];
    const table = read(await workbook([['Notes']], [['Fees & charges'], [], header, row]));
    const values = { chargeId: '000000001', amountCents: 30, from: '2002-07-01', account: '000123', share: '33.33' };
    expect(table).toMatchObject({ problems: [], titleRows: [['Fees & charges']], rows: [{ row: 4, values }] });
  });

  it('refuses an account number whose last digits the spreadsheet lost', async () => {
    const table = read(await workbook([header, [1, 1, null, 12345678901234500]]));
    expect(placesOf(table)).toEqual([[2, 'Account', 'ambiguous_value']]);
  });

  it.each(['<c r="E2" t="e"><v>#N/A</v></c>', '<c r="E2"><f>A2</f></c>'])('never takes %s for empty', async (xml) => {
    const bytes = edited(await workbook([header, [1, 1, null, null, 7]]), /<c r="E2".*?<\/c>/, xml);
    expect(placesOf(read(bytes))).toEqual([[2, 'Share', 'invalid_value']]);
  });

  it('does not choose between two sheets that both fit', async () => {
    const bytes = await workbook([header, [1, 1]], [header, [2, 2]]);
    expect(placesOf(read(bytes))).toEqual([[null, null, 'ambiguous_sheet']]);
    expect(valuesOf(read(bytes, { sheet: 'S1' }))).toEqual([{ chargeId: '000000002', amountCents: 200 }]);
  });

  it('limits the unpacked size', async () => {
    const bytes = edited(await workbook([header]), '<sheetData>', `<sheetData>${' '.repeat(200_000)}`);
    expect(placesOf(read(bytes, { maxUnpackedBytes: 100_000 }))).toEqual([[null, null, 'too_large']]);
  });

  it('survives damage to a workbook or a CSV file', async () => {
    const packed = await workbook([header, [1, 2.5, 'x']]);
    const files = [packed, zipSync(unzipSync(packed), { level: 0 }), Buffer.from(CLEAN)];
    const damage = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 8 });
    fc.assert(
      fc.property(fc.constantFrom(...files), damage, (file, changes) => {
        const bytes = Buffer.from(file);
        for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
        expect(read(bytes).problems.every(({ message }) => message)).toBe(true);
      }),
      { numRuns: 300 },
    );
  });
});

describe('writing CSV', () => {
  it('keeps text from becoming a formula, and negative amounts numbers', () => {
    expect(csvRow(['=1+1', '+1', '-1+2', '@A1', ' =1', 'a;=1', '-5.00', -5, null, 'a "b"'])).toBe(
      `'=1+1,'+1,'-1+2,'@A1,' =1,"a;=1",-5.00,-5,,"a ""b"""\r\n`,
    );
  });

  it('reads back what it wrote', () => {
    const name = fc.string({ unit: fc.constantFrom(...`aé1 ,;|"'=+-@\n`) }).map((text) => text.trim());
    fc.assert(
      fc.property(fc.array(fc.tuple(name, fc.integer())), (rows) => {
        const csv = writeCsv(
          ['name', 'amountCents', 'charge'],
          rows.map((row) => [...row, 1]),
        );
        expect(valuesOf(read(csv)).map(({ name = '', amountCents }) => [name, amountCents])).toEqual(rows);
      }),
    );
  });
});
