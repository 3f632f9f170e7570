import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { Download } from './download';
import type { Sheet } from './sheet';
import { sheetCsv } from './sheet-csv';
import { sheetPage } from './sheet-page';

export { type Sheet, type SheetColumn, sheetTable } from './sheet';

export const formatQuery = z.object({
  format: z
    .enum(['json', 'csv', 'html'])
    .optional()
    .describe('Without it, the Accept header decides, and JSON is the default.'),
});
type Format = NonNullable<z.output<typeof formatQuery>['format']>;

export function wantedFormat({ query, headers: { accept = '' } }: FastifyRequest): Format {
  const accepted = accept.includes('text/csv') ? 'csv' : accept.startsWith('text/html') ? 'html' : 'json';
  return (query as { format?: Format }).format ?? accepted;
}

/** Figures for programs, and the way to lay the same figures out for people. */
export class Report<Data = unknown> {
  private readonly sheet: () => Sheet;

  constructor(
    /** The download's name, without an extension. */
    private readonly name: string,
    private readonly data: Data,
    layOut: (data: Data) => Sheet,
  ) {
    this.sheet = () => layOut(data);
  }

  in(format: Format): Data | Download {
    if (format === 'json') return this.data;
    const write = format === 'csv' ? sheetCsv : sheetPage;
    return new Download(`${this.name}.${format}`, `text/${format}; charset=utf-8`, write(this.sheet()));
  }
}
