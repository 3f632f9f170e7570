import type { Actor } from '@fisc/access';
import { type Page, sql } from '@fisc/database';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import type { Draft } from '../dated-rows/dated-row';
import { DatedRows } from '../dated-rows/dated-rows';
import { requireDivision } from '../divisions/divisions.service';
import type { FeeSchedule } from './fee-schedule.entity';
import { feeSchedulesTable } from './fee-schedules.life-cycle';
import type { FeeSchedulesQuery, NewFeeSchedule } from './fee-schedules.schemas';

@Injectable()
export class FeeSchedulesService {
  constructor(private readonly rows: DatedRows) {}

  list(actor: Actor, query: FeeSchedulesQuery): Promise<Page<FeeSchedule>> {
    const { division, method } = query;
    const filters = [division && sql`division = ${division}`, method && sql`method = ${method}`];
    return this.rows.list(feeSchedulesTable, actor, query, filters);
  }

  async create(tx: Tx, given: NewFeeSchedule): Promise<FeeSchedule> {
    return this.rows.enter(tx, feeSchedulesTable, await this.draft(tx, given));
  }

  async draft(tx: Tx, given: NewFeeSchedule): Promise<Draft<FeeSchedule>> {
    const { agency } = await requireDivision(tx, given.division);
    return { ...given, agency, effectiveTo: given.effectiveTo ?? null };
  }
}
