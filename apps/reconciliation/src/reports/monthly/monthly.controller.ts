import { Reads } from '@fisc/http';
import { Controller, Param } from '@nestjs/common';
import { READERS } from '../../books';
import { monthlyReport } from './monthly-report';
import { monthParams, reconciliationSchema } from './monthly.schemas';
import { MonthlyService } from './monthly.service';

@Controller('v1/bank-reconciliations')
export class MonthlyController {
  constructor(private readonly monthly: MonthlyService) {}

  @Reads(':month', {
    summary: "Reconcile each account's bank balance with its book balance, at the end of a month",
    roles: READERS,
    params: monthParams,
    returns: reconciliationSchema,
    report: true,
  })
  async get(@Param('month') month: string) {
    return monthlyReport(await this.monthly.reconcile(month));
  }
}
