import { formatDollars, sumCents } from '@fisc/money';
import { cellText, type ColumnKind, type Sheet, type SheetTable } from './sheet';

const STYLE = `
  body { font: 13px/1.45 system-ui, sans-serif; color: #1b2430; margin: 2rem auto; max-width: 64rem; padding: 0 1rem }
  h1 { font-size: 1.4rem; margin: 0 0 .3rem } h2 { font-size: 1rem; margin: 1.6rem 0 .2rem }
  header { margin-bottom: 1.2rem } header p { margin: 0; color: #4a5565 }
  table { border-collapse: collapse; width: 100%; margin-top: .5rem } tr { break-inside: avoid }
  th, td { padding: .25rem .5rem; text-align: left; border-bottom: 1px solid #d9dee5 } thead th { border-color: #1b2430 }
  tfoot td { font-weight: 600; border-top: 1px solid #1b2430; border-bottom: 3px double #1b2430 }
  .number { text-align: right; font-variant-numeric: tabular-nums; white-space: nowrap }
  .signature { border-top: 1px solid; margin-top: 3rem; max-width: 24rem }
  @media print { body { margin: 0; max-width: none; font-size: 10pt } }`;

const escape = (text: string) => text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
const each = (tag: string, texts: string[] = [], attributes = '') =>
  texts.map((text) => `<${tag}${attributes}>${escape(text)}</${tag}>`).join('');

function cell(tag: string, kind: ColumnKind = 'text', value: unknown): string {
  const text = kind === 'cents' && typeof value === 'number' ? formatDollars(value) : cellText(value);
  return each(tag, [text], kind === 'text' ? '' : ' class="number"');
}

function table({ heading, columns, rows }: SheetTable): string {
  const title = each('h2', heading ? [heading] : []);
  if (rows.length === 0) return `${title}<p>None.</p>`;
  const head = columns.map(({ kind, header }) => cell('th', kind, header));
  const body = rows.map((row) => `<tr>${columns.map(({ kind, key }) => cell('td', kind, row[key])).join('')}</tr>`);
  const totals = columns.map(({ kind, key, total }, i) =>
    cell('td', kind, total ? sumCents(rows.map((row) => Number(row[key] ?? 0))) : i === 0 ? 'Total' : ''),
  );
  const foot = columns.some((column) => column.total) ? `<tfoot><tr>${totals.join('')}</tr></tfoot>` : '';
  return `${title}<table><thead><tr>${head.join('')}</tr></thead><tbody>\n${body.join('\n')}\n</tbody>${foot}</table>`;
}

/** A page for printing, with no script and nothing loaded from elsewhere. */
export const sheetPage = ({ title, subtitles, paragraphs, tables, signatures }: Sheet): string => `<!doctype html>
<html lang="en"><head><meta charset="utf-8">${each('title', [title])}<style>${STYLE}</style></head>
<body><header>${each('h1', [title])}${each('p', subtitles)}</header><main>
${each('p', paragraphs)}
${tables.map(table).join('\n')}
${each('p', signatures, ' class="signature"')}
</main></body></html>
`;
