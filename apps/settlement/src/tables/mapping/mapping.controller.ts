import type { Actor } from '@fisc/access';
import {
  CurrentActor,
  CurrentTx,
  Download,
  field,
  importQuery,
  type ImportQuery,
  importResultSchema,
  Reads,
  Writes,
} from '@fisc/http';
import type { Tx } from '@fisc/write-path';
import { Body, Controller, Query } from '@nestjs/common';
import { z } from 'zod';
import { READERS } from '../../roles';
import { MappingExport } from './mapping-export';
import { MappingImport } from './mapping-import';

const mappingResult = importResultSchema.extend({
  warnings: importResultSchema.shape.problems.describe('Columns and rows that were passed over.'),
  importId: z.string().nullable().describe('For POST /v1/table-changes/approve. Null when nothing new waits.'),
});

@Controller('v1/portal-mapping')
export class MappingController {
  constructor(
    private readonly mapping: MappingImport,
    private readonly tables: MappingExport,
  ) {}

  @Writes('', {
    summary: 'Import a Portal Mapping spreadsheet, CSV or .xlsx: all of it or none',
    roles: ['bfc'],
    query: importQuery,
    upload: true,
    returns: mappingResult,
  })
  import(@CurrentTx() tx: Tx, @Query() query: ImportQuery, @Body() bytes: Buffer) {
    return this.mapping.run(tx, query, bytes);
  }

  @Reads('', {
    summary: 'Export the approved tables as a Portal Mapping spreadsheet',
    roles: READERS,
    query: z.strictObject({ agency: field.agency.optional() }),
    download: 'text/csv',
  })
  async export(@CurrentActor() actor: Actor, @Query('agency') asked?: string) {
    return new Download('portal-mapping.csv', 'text/csv; charset=utf-8', await this.tables.csvFor(actor, asked));
  }
}
