import type { Actor } from '@fisc/access';
import { CurrentActor, CurrentTx, pageOf, Reads, Writes } from '@fisc/http';
import type { Tx } from '@fisc/write-path';
import { Body, Controller, Query } from '@nestjs/common';
import { TABLE_READERS } from '../../roles';
import { supersedes } from '../dated-rows/dated-rows';
import { feeSchedulesTable } from './fee-schedules.life-cycle';
import {
  feeScheduleSchema,
  feeSchedulesQuery,
  type FeeSchedulesQuery,
  newFeeSchedule,
  type NewFeeSchedule,
} from './fee-schedules.schemas';
import { FeeSchedulesService } from './fee-schedules.service';

@Controller('v1/fee-schedules')
export class FeeSchedulesController {
  constructor(private readonly feeSchedules: FeeSchedulesService) {}

  @Writes('', {
    summary: 'Enter a fee schedule, for a second person to approve',
    roles: ['bfc'],
    body: newFeeSchedule,
    returns: feeScheduleSchema,
    status: 201,
    ...supersedes(feeSchedulesTable),
  })
  create(@CurrentTx() tx: Tx, @Body() body: NewFeeSchedule) {
    return this.feeSchedules.create(tx, body);
  }

  @Reads('', {
    summary: 'List fee schedules, with their history',
    roles: TABLE_READERS,
    query: feeSchedulesQuery,
    returns: pageOf(feeScheduleSchema),
  })
  list(@CurrentActor() actor: Actor, @Query() query: FeeSchedulesQuery) {
    return this.feeSchedules.list(actor, query);
  }
}
