import { CurrentTx, pageOf, Reads, Writes } from '@fisc/http';
import type { Tx } from '@fisc/write-path';
import { Body, Controller, Query } from '@nestjs/common';
import { TOTALLED_IMPORT, type TotalledImportQuery } from '../../sheets/imports.schemas';
import { importFundBalances } from './fund-balance-import';
import { FundBalanceViews, fundQuery, type FundQuery } from './fund-balance-views';
import { fundBalanceSchema, loadFundBalances, newFundBalance, type NewFundBalance } from './fund-balances';

@Controller('v1/fund-balances')
export class FundBalancesController {
  constructor(private readonly views: FundBalanceViews) {}

  @Writes('', {
    summary: "Load a fund's cash balance",
    roles: ['bfc'],
    body: newFundBalance,
    returns: fundBalanceSchema,
    status: 201,
  })
  async load(@CurrentTx() tx: Tx, @Body() body: NewFundBalance) {
    return (await loadFundBalances(tx, [body]))[0];
  }

  @Reads('', {
    summary: 'List the loaded fund balances',
    roles: ['bfc', 'auditor'],
    query: fundQuery,
    returns: pageOf(fundBalanceSchema),
  })
  list(@Query() query: FundQuery) {
    return this.views.list(query);
  }

  @Writes('import', {
    ...TOTALLED_IMPORT,
    summary: 'Load the fund balances of a CSV or .xlsx file: all of them or none',
    roles: ['bfc'],
  })
  import(@CurrentTx() tx: Tx, @Query() query: TotalledImportQuery, @Body() bytes: Buffer) {
    return importFundBalances(tx, query, bytes);
  }
}
