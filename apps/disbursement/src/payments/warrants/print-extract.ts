import { Calendars, Clock } from '@fisc/calendar';
import { Database, sql } from '@fisc/database';
import { field, Report, type Sheet, sheetTable, shownDate } from '@fisc/http';
import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import { type Address, addressLines } from '../../payees';

const warrantSchema = z.object({
  id: z.string(),
  number: z.string(),
  agency: z.string(),
  payeeName: z.string(),
  address: z.string(),
  amountCents: z.int(),
  issuedOn: shownDate,
  expiresOn: shownDate,
  invoices: z.array(z.string()),
});
export const extractSchema = z.object({ issuedOn: shownDate, warrants: z.array(warrantSchema) });
type Extract = z.output<typeof extractSchema>;

export const extractQuery = z.strictObject({
  issuedOn: field.date.optional().describe('The default is today.'),
  after: z
    .string()
    .regex(/^\d{9}$/, 'expected a warrant number of nine digits')
    .optional()
    .describe('The last number that was already printed.'),
});
export type ExtractQuery = z.output<typeof extractQuery>;

const extractSheet = ({ issuedOn, warrants }: Extract): Sheet => ({
  title: 'Warrants to print',
  subtitles: [`Issued on ${issuedOn}`],
  tables: [
    sheetTable({
      rows: warrants,
      columns: [
        { header: 'Number', key: 'number' },
        { header: 'Issued', key: 'issuedOn' },
        { header: 'Expires', key: 'expiresOn' },
        { header: 'Agency', key: 'agency' },
        { header: 'Payee', key: 'payeeName' },
        { header: 'Address', key: 'address' },
        { header: 'Invoices', key: 'invoices' },
        { header: 'Amount', key: 'amountCents', kind: 'cents', total: true },
      ],
    }),
  ],
});

@Injectable()
export class PrintExtract {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly calendars: Calendars,
  ) {}

  /** An older system's warrants have neither a cycle nor an original, and were printed there. */
  async ofDay({ issuedOn = this.calendars.zone.dateOf(this.clock.now()), after = '' }: ExtractQuery) {
    const rows = await this.database.rows<
      Omit<Extract['warrants'][number], 'address'> & { address: Address | null }
    >(sql`
      SELECT d.id, d.number, d.agency, d.payee_name, p.address, d.amount_cents, d.issued_on, d.expires_on, ARRAY(
        SELECT DISTINCT invoice_number FROM disbursement_lines JOIN claim_lines USING (claim_id, line_number)
        WHERE disbursement_id = d.id ORDER BY 1) invoices
      FROM disbursements d LEFT JOIN payees p ON p.id = d.payee_id
      WHERE d.issued_on = ${issuedOn} AND d.method = 'warrant' AND d.status = 'issued' AND d.number > ${after}
        AND (d.cycle_id IS NOT NULL OR d.reissue_of IS NOT NULL)
      ORDER BY d.number`);
    const warrants = rows.map((row) => ({ ...row, address: addressLines(row.address).join(', ') }));
    return new Report(`warrants-${issuedOn}`, { issuedOn, warrants }, extractSheet);
  }
}
