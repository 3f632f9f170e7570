import { type Actor, agenciesToList } from '@fisc/access';
import { Calendars, Clock } from '@fisc/calendar';
import { Database } from '@fisc/database';
import {
  CurrentActor,
  CurrentTx,
  Download,
  field,
  type ImportQuery,
  importQuery,
  importResultSchema,
  Reads,
  Writes,
} from '@fisc/http';
import { Settings } from '@fisc/settings';
import type { Tx } from '@fisc/write-path';
import { Body, Controller, Query } from '@nestjs/common';
import { z } from 'zod';
import { READERS } from '../roles';
import { TableCache } from '../tables/table-cache';
import { MappingImport } from './mapping-import';
import { writeMapping } from './write-mapping';

const mappingResult = importResultSchema.extend({
  warnings: importResultSchema.shape.problems.describe('Columns and rows that were passed over.'),
  importId: z.string().nullable().describe('For POST /v1/table-changes/approve. Null when nothing new waits.'),
});

@Controller('v1/portal-mapping')
export class MappingController {
  constructor(
    private readonly mapping: MappingImport,
    private readonly database: Database,
    private readonly cache: TableCache,
    private readonly clock: Clock,
    private readonly calendars: Calendars,
    private readonly settings: Settings,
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
    const agencies = agenciesToList(actor, asked);
    const own = <Row extends { agency: string }>(all: Row[]) =>
      all.filter((row) => agencies?.includes(row.agency) ?? true);
    const { rows } = await this.cache.current(this.database);
    const csv = writeMapping(
      { ...rows, divisions: own(rows.divisions), distributions: own(rows.distributions) },
      this.settings.settlement.feeItemType,
      this.calendars.zone.dateOf(this.clock.now()),
      this.settings.calendar.fiscalYearFirstMonth,
    );
    return new Download('portal-mapping.csv', 'text/csv; charset=utf-8', csv);
  }
}
