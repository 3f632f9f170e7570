import { CurrentTx, Id, pageOf, Reads, reasonBody, type ReasonBody, Writes } from '@fisc/http';
import type { Tx } from '@fisc/write-path';
import { Body, Controller, Query } from '@nestjs/common';
import { totalledImportQuery, type TotalledImportQuery } from '../../sheets/imports.schemas';
import { warrantImports } from './warrant-imports.life-cycle';
import {
  importedWarrantsSchema,
  warrantImportQuery,
  type WarrantImportQuery,
  warrantImportResult,
  warrantImportSchema,
} from './warrant-imports.schemas';
import { WarrantImportsService } from './warrant-imports.service';

const READERS = ['bfc', 'auditor'] as const;
const DECIDING = { roles: ['bfc'], returns: warrantImportSchema } as const;

@Controller('v1/warrant-imports')
export class WarrantImportsController {
  constructor(private readonly imports: WarrantImportsService) {}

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
    return this.imports.list(query);
  }

  @Reads(':id', { summary: 'Read an import of outstanding warrants', roles: READERS, returns: warrantImportSchema })
  get(@Id() id: string) {
    return this.imports.get(id);
  }

  @Reads(':id/warrants', {
    summary: "An import's warrants, to compare with the older system's register",
    roles: READERS,
    returns: importedWarrantsSchema,
    report: true,
  })
  warrants(@Id() id: string) {
    return this.imports.warrants(id);
  }

  @Writes(':id/approve', {
    ...DECIDING,
    summary: 'Take the warrants over, as a second person',
    action: warrantImports.action('approve'),
  })
  approve(@CurrentTx() tx: Tx, @Id() id: string) {
    return this.imports.approve(tx, id);
  }

  @Writes(':id/reject', {
    ...DECIDING,
    summary: 'Turn an import down, or take it back',
    body: reasonBody,
    action: warrantImports.action('reject'),
  })
  reject(@CurrentTx() tx: Tx, @Id() id: string, @Body() { reason }: ReasonBody) {
    return this.imports.reject(tx, id, reason);
  }
}
