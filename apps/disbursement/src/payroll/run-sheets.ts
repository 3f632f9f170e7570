import { type Sheet, type SheetColumn, sheetTable } from '@fisc/http';
import { formatDollars } from '@fisc/money';
import type { Register, RunPreview, RunView } from './payroll-runs.schemas';

const COLUMNS: SheetColumn<RunPreview['lines'][number]>[] = [
  { header: 'Claim', key: 'documentNumber' },
  { header: 'Kind', key: 'kind' },
  { header: 'Vendor number', key: 'vendorNumber' },
  { header: 'Mail code', key: 'mailCode' },
  { header: 'Payee', key: 'payeeName' },
  { header: 'Method', key: 'method' },
  { header: 'Amount', key: 'amountCents', kind: 'cents', total: true },
];

const subtitlesOf = ({ agency, reference, type, status, payDate, controlTotalCents }: RunView) => [
  `Agency ${agency}, run ${reference} (${type.replace('_', ' ')}, ${status})`,
  `Pay date ${payDate}, control total ${formatDollars(controlTotalCents)}`,
];

export const previewSheet = ({ run, sentOn, settlesOn, warnings, lines }: RunPreview): Sheet => ({
  title: 'Payroll preview',
  subtitles: [...subtitlesOf(run), `To be sent on ${sentOn}, and to settle on ${settlesOn}`],
  paragraphs: warnings.map(({ message }) => message),
  tables: [sheetTable({ rows: lines, columns: [...COLUMNS, { header: 'Note', key: 'note' }] })],
});

export const registerSheet = ({ run, lines }: Register): Sheet => ({
  title: 'Payroll register',
  subtitles: subtitlesOf(run),
  tables: [
    sheetTable({
      rows: lines,
      columns: [
        ...COLUMNS,
        { header: 'Payment number', key: 'number' },
        { header: 'Status', key: 'status' },
        { header: 'Settles on', key: 'settlesOn' },
        { header: 'Note', key: 'note' },
      ],
    }),
  ],
});
