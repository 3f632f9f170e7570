import { Database, selectPage, sql } from '@fisc/database';
import { CurrentTx, field, listQuery, pageOf, Reads, Writes } from '@fisc/http';
import type { Tx } from '@fisc/write-path';
import { Body, Controller, Query } from '@nestjs/common';
import type { z } from 'zod';
import { fundBalanceSchema, loadFundBalances, type NewFundBalance, newFundBalance } from './fund-balances';

const fundQuery = listQuery({ fund: field.code(10) });
type FundQuery = z.output<typeof fundQuery>;

@Controller('v1/fund-balances')
export class FundBalancesController {
  constructor(private readonly database: Database) {}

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
    return selectPage(this.database, query, {
      select: sql`SELECT * FROM fund_balances`,
      where: [query.fund && sql`fund = ${query.fund}`],
    });
  }
}
