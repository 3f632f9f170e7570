import { decodeText } from '@fisc/text';
import { unzipSync } from 'fflate';
import { tooManyRows, UnreadableTable } from '../table-problem';
import { MAX_COLUMNS, ROWS_ABOVE_HEADER, type Sheet, type SheetRow } from './sheet';
import { type DateSystem, type NumberFormat, numberFormatOf, numberToText } from './xlsx-number';
import { type Attributes, elementsOf, walkXml } from './xml';

// read-excel-file would read an error cell as an empty one, and 50% as 0.5. Both would change money without a word.

interface Workbook {
  strings: string[];
  formats: NumberFormat[];
  dateSystem: DateSystem;
}

interface Limits {
  maxRows: number;
  maxUnpackedBytes: number;
}

/** An empty cell takes memory too, and counts as this many characters. */
const CELL_COST = 4;
const tooLarge = (what: string) =>
  new UnreadableTable('too_large', `The workbook ${what}. Split it, or save it as CSV.`);

/** Each part is unpacked into a buffer of its declared size, so a false size cannot get round the limit. */
function unpack(bytes: Uint8Array, maxBytes: number): (path: string) => string | undefined {
  let total = 0;
  const parts = unzipSync(bytes, {
    filter({ name, size, originalSize }) {
      if (!/^xl\/.*\.(xml|rels)$/.test(name)) return false;
      total += Math.max(size, originalSize);
      if (total > maxBytes) throw tooLarge(`unpacks to more than ${maxBytes.toLocaleString('en-US')} bytes`);
      return true;
    },
  });
  return (path) => parts[path] && decodeText(parts[path]);
}

/** Text stands in `t` and values in `v`; `rPh` holds a guide to pronunciation. */
const isContent = (path: readonly string[]) => (path.at(-1) === 't' || path.at(-1) === 'v') && path.at(-2) !== 'rPh';

const unescapeText = (text: string) =>
  text.replace(/_x([0-9A-F]{4})_/g, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));

function readSharedStrings(xml: string | undefined): string[] {
  const strings: string[] = [];
  if (!xml) return strings;
  walkXml(xml, {
    open: (name) => name === 'si' && strings.push(''),
    text(text, path) {
      if (isContent(path)) strings[strings.length - 1] += text;
    },
  });
  return strings;
}

function readFormats(xml: string | undefined): NumberFormat[] {
  if (!xml) return [];
  const codes = new Map(elementsOf(xml, 'numFmts', 'numFmt').map((format) => [format.numFmtId, format.formatCode]));
  return elementsOf(xml, 'cellXfs', 'xf').map(({ numFmtId }) => numberFormatOf(Number(numFmtId), codes.get(numFmtId)));
}

function cellText({ t: type = 'n', s: style }: Attributes, stored: string, workbook: Workbook): string {
  if (type === 'n') return numberToText(stored, workbook.formats[Number(style ?? 0)] ?? 'plain', workbook.dateSystem);
  if (type === 'b') return stored === '1' ? 'TRUE' : 'FALSE';
  if (type === 'd') return stored.replace(/Z$/, '');
  if (type !== 's' || stored === '') return unescapeText(stored);
  return unescapeText(workbook.strings[Number(stored)] ?? '#REF!');
}

/** `AB12` → 27 */
function columnIndex(reference: string): number {
  const letters = /^[A-Z]*/.exec(reference)![0];
  return [...letters].reduce((index, letter) => index * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}

function readRows(xml: string, workbook: Workbook, maxRows: number, budget: { characters: number }): SheetRow[] {
  const rows: SheetRow[] = [];
  let row: SheetRow = { number: 0, cells: [] };
  let cell = { attributes: {} as Attributes, index: -1, stored: '', isFormula: false };

  function closeCell() {
    const isUncalculated = cell.isFormula && cell.stored === '' && cell.attributes.t !== 'str';
    const text = isUncalculated ? '#VALUE!' : cellText(cell.attributes, cell.stored, workbook).trim();
    if (text === '') return;
    if (cell.index >= MAX_COLUMNS) throw tooLarge(`has more than ${MAX_COLUMNS} columns`);
    budget.characters -= text.length + CELL_COST * Math.max(cell.index - row.cells.length, 0);
    if (budget.characters < 0) throw tooLarge('holds too much text');
    while (row.cells.length < cell.index) row.cells.push('');
    row.cells[cell.index] = text;
  }

  function closeRow() {
    if (row.cells.length > 0) rows.push(row);
    if (rows.length > maxRows + ROWS_ABOVE_HEADER + 1) throw tooManyRows(maxRows);
  }

  walkXml(xml, {
    open(name, attributesOf, parent) {
      if (name === 'row' && parent === 'sheetData') {
        row = { number: Number(attributesOf().r) || row.number + 1, cells: [] };
        cell.index = -1;
      } else if (name === 'c') {
        const attributes = attributesOf();
        const index = attributes.r ? columnIndex(attributes.r) : cell.index + 1;
        cell = { attributes, index, stored: '', isFormula: false };
      } else if (name === 'f') cell.isFormula = true;
    },
    text(text, path) {
      if (isContent(path)) cell.stored += text;
    },
    close(name) {
      if (name === 'c') closeCell();
      if (name === 'row') closeRow();
    },
  });
  return rows;
}

function readWorkbook(bytes: Uint8Array, { maxRows, maxUnpackedBytes }: Limits): Sheet[] {
  const part = unpack(bytes, maxUnpackedBytes);
  const contents = part('xl/workbook.xml');
  if (!contents) throw new Error('no workbook part');
  const relationships = elementsOf(part('xl/_rels/workbook.xml.rels') ?? '', 'Relationships', 'Relationship');
  const related = (matches: (relationship: Attributes) => boolean | undefined) =>
    part(relationships.find(matches)?.Target?.replace(/^(\/xl\/)?/, 'xl/') ?? '');
  const date1904 = elementsOf(contents, 'workbook', 'workbookPr')[0]?.date1904;
  const workbook: Workbook = {
    strings: readSharedStrings(related(({ Type }) => Type?.endsWith('/sharedStrings'))),
    formats: readFormats(related(({ Type }) => Type?.endsWith('/styles'))),
    dateSystem: date1904 === '1' || date1904 === 'true' ? 1904 : 1900,
  };
  const visible = elementsOf(contents, 'sheets', 'sheet').filter(({ state = 'visible' }) => state === 'visible');
  if (new Set(visible.map(({ id }) => id)).size < visible.length) throw new Error('a sheet is listed twice');
  // One shared string can stand in every cell, so the text can far outgrow the file.
  const budget = { characters: maxUnpackedBytes };
  return visible.map(({ name, id }) => {
    const xml = related(({ Id }) => Id === id);
    if (!xml) throw new Error('a sheet is missing');
    return { name, rows: readRows(xml, workbook, maxRows, budget) };
  });
}

/** The visible sheets of a workbook. */
export function readXlsxSheets(bytes: Uint8Array, limits: Limits): Sheet[] {
  try {
    return readWorkbook(bytes, limits);
  } catch (error) {
    if (error instanceof UnreadableTable) throw error;
    const message = 'The file is damaged, cut off, or an archive that is no workbook. Save it again as .xlsx or CSV.';
    throw new UnreadableTable('malformed_xlsx', message);
  }
}
