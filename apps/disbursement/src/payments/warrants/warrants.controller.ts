import { Reads } from '@fisc/http';
import { Controller, Query } from '@nestjs/common';
import { extractQuery, type ExtractQuery, extractSchema, PrintExtract } from './print-extract';

@Controller('v1/warrants')
export class WarrantsController {
  constructor(private readonly extracts: PrintExtract) {}

  @Reads('print-extract', {
    summary: "A day's outstanding warrants, for the printer",
    roles: ['bfc', 'auditor'],
    query: extractQuery,
    returns: extractSchema,
    report: true,
  })
  extract(@Query() query: ExtractQuery) {
    return this.extracts.ofDay(query);
  }
}
