import { Database, selectPage, sql } from '@fisc/database';
import { CurrentTx, Id, pageOf, Reads, type ReasonBody, reasonBody, Report, sheetTable, Writes } from '@fisc/http';
import type { Tx } from '@fisc/write-path';
import { Body, Controller, Query } from '@nestjs/common';
import { type TotalledImportQuery, totalledImportQuery } from '../imports/imports.schemas';
import { amountColumn } from '../reports/report-parts';
import { type ImportedWarrant, WarrantImport } from './warrant-import.entity';
import {
  importedWarrantsSchema,
  type WarrantImportQuery,
  warrantImportQuery,
  warrantImportResult,
  warrantImportSchema,
} from './warrant-imports.schemas';
import { WarrantImportsService } from './warrant-imports.service';

const READERS = ['bfc', 'auditor'] as const;
const DECIDING = { roles: ['bfc'], returns: warrantImportSchema } as const;

@Controller('v1/warrant-imports')
export class WarrantImportsController {
  constructor(
    private readonly database: Database,
    private readonly imports: WarrantImportsService,
  ) {}

  @Writes('', {
    summary: "Load an older system's outstanding warrants from a CSV or .xlsx file: all of them or none",
    roles: ['bfc'],
    upload: true,
    query: totalledImportQuery,
    returns: warrantImportResult,
  })
  upload(@CurrentTx() tx: Tx, @Query() query: TotalledImportQuery, @Body() bytes: Buffer) {
    return this.imports.upload(tx, query, bytes);
  }

  @Reads('', {
    summary: 'List the imports of outstanding warrants',
    roles: READERS,
    query: warrantImportQuery,
    returns: pageOf(warrantImportSchema),
  })
  list(@Query() query: WarrantImportQuery) {
    return selectPage(this.database, query, {
      select: sql`SELECT * FROM warrant_imports`,
      where: [query.status && sql`status = ${query.status}`],
    });
  }

  @Reads(':id', { summary: 'Read an import of outstanding warrants', roles: READERS, returns: warrantImportSchema })
  get(@Id() id: string) {
    return this.database.get(WarrantImport, id);
  }

  @Reads(':id/warrants', {
    summary: "An import's warrants, to compare with the older system's register",
    roles: READERS,
    returns: importedWarrantsSchema,
    report: true,
  })
  async warrants(@Id() id: string) {
    const { createdBy, status } = await this.database.get(WarrantImport, id);
    const rows = await this.database.rows<ImportedWarrant>(
      sql`SELECT * FROM imported_warrants WHERE import_id = ${id} ORDER BY number`,
    );
    const warrants = rows.map((row) => ({ ...row, funds: row.lines.map(({ fund }) => fund) }));
    return new Report('imported-warrants', { warrants }, () => ({
      title: 'Outstanding warrants of an older system',
      subtitles: [`Loaded by ${createdBy}, and ${status}`],
      tables: [
        sheetTable({
          rows: warrants,
          columns: [
            { header: 'Number', key: 'number' },
            { header: 'Issued', key: 'issuedOn' },
            { header: 'Expires', key: 'expiresOn' },
            { header: 'Agency', key: 'agency' },
            { header: 'Funds', key: 'funds' },
            { header: 'Payee', key: 'payeeName' },
            amountColumn('amountCents'),
          ],
        }),
      ],
    }));
  }

  @Writes(':id/approve', { ...DECIDING, summary: 'Take the warrants over, as a second person' })
  approve(@CurrentTx() tx: Tx, @Id() id: string) {
    return this.imports.approve(tx, id);
  }

  @Writes(':id/reject', { ...DECIDING, summary: 'Turn an import down, or take it back', body: reasonBody })
  reject(@CurrentTx() tx: Tx, @Id() id: string, @Body() { reason }: ReasonBody) {
    return this.imports.reject(tx, id, reason);
  }
}
