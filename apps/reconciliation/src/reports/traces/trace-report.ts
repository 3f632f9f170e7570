import { Report, sheetTable } from '@fisc/http';
import type { Trace } from './traces.schemas';

export const traceReport = (q: string, traces: Trace[]) =>
  new Report('trace', { data: traces, nextCursor: null }, ({ data }) => ({
    title: `Trace of ${q}`,
    paragraphs: data.length === 0 ? ['Nothing has this number.'] : [],
    tables: data.map(({ title, status, steps }) =>
      sheetTable({
        heading: `${title} (${status})`,
        rows: steps,
        columns: [
          { header: 'When', key: 'at' },
          { header: 'Step', key: 'type' },
          { header: 'What happened', key: 'description' },
          { header: 'Amount', key: 'amountCents', kind: 'cents' },
        ],
      }),
    ),
  }));
