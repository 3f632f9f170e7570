import { CurrentTx, pageOf, Reads, reasonBody, type ReasonBody, Writes } from '@fisc/http';
import type { Tx } from '@fisc/write-path';
import { Body, Controller, Param } from '@nestjs/common';
import { fiscalYears, markingAudited } from '../../periods';
import { STATE_READERS } from '../../roles';
import { fiscalYearSchema, purgeResult, yearParams } from './retention.schemas';
import { RetentionService } from './retention.service';

const DECISION = { roles: ['bfc'], params: yearParams, body: reasonBody } as const;

@Controller('v1/fiscal-years')
export class RetentionController {
  constructor(private readonly retention: RetentionService) {}

  @Reads('', {
    summary: 'List fiscal years, and how long their payments are kept',
    roles: STATE_READERS,
    returns: pageOf(fiscalYearSchema),
  })
  list() {
    return this.retention.list();
  }

  @Writes(':year/mark-audited', {
    summary: "Record that a fiscal year's audit is over",
    ...DECISION,
    returns: fiscalYearSchema,
    action: markingAudited,
  })
  markAudited(@CurrentTx() tx: Tx, @Param('year') year: number, @Body() { reason }: ReasonBody) {
    return this.retention.markAudited(tx, year, reason);
  }

  @Writes(':year/purge', {
    summary: "Remove an old, audited year's payments, as a second person",
    ...DECISION,
    returns: purgeResult,
    action: fiscalYears.action('purge'),
  })
  purge(@CurrentTx() tx: Tx, @Param('year') year: number, @Body() { reason }: ReasonBody) {
    return this.retention.purge(tx, year, reason);
  }
}
