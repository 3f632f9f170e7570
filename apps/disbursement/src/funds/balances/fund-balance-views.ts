import { Database, selectPage, sql } from '@fisc/database';
import { field, listQuery } from '@fisc/http';
import { Injectable } from '@nestjs/common';
import type { z } from 'zod';

export const fundQuery = listQuery({ fund: field.code(10) });
export type FundQuery = z.output<typeof fundQuery>;

@Injectable()
export class FundBalanceViews {
  constructor(private readonly database: Database) {}

  list(query: FundQuery) {
    return selectPage(this.database, query, {
      select: sql`SELECT * FROM fund_balances`,
      where: [query.fund && sql`fund = ${query.fund}`],
    });
  }
}
