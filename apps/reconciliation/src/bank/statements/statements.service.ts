import { Database, type Identified, type Page, type PageRequest, selectPage, sql } from '@fisc/database';
import { notFound } from '@fisc/problems';
import { Injectable } from '@nestjs/common';
import { Accounts, type BankAccount } from './accounts';
import type { StatementsQuery } from './statements.schemas';

const STATEMENTS = sql`
  SELECT s.*, a.masked_number AS masked_account,
    (SELECT count(*) FROM bank_lines WHERE statement_id = s.id AND status = 'open') AS open_count
  FROM bank_statements s JOIN bank_accounts a ON a.id = s.account_id`;

@Injectable()
export class StatementsService {
  constructor(
    private readonly database: Database,
    private readonly accounts: Accounts,
  ) {}

  listAccounts(query: PageRequest): Promise<Page<BankAccount>> {
    const { deposits, payments } = this.accounts;
    return selectPage(this.database, query, {
      id: 'a.id',
      select: sql`
        SELECT a.*, fingerprint = ${deposits} AS takes_deposits, fingerprint = ${payments} AS makes_payments,
          b.day AS last_day, b.closing_cents
        FROM bank_accounts a
        LEFT JOIN LATERAL (SELECT * FROM final_balances WHERE account_id = a.id ORDER BY day DESC LIMIT 1) b ON true`,
    });
  }

  list(query: StatementsQuery): Promise<Page<Identified>> {
    const { accountId, from, to } = query;
    return selectPage(this.database, query, {
      select: STATEMENTS,
      id: 's.id',
      where: [accountId && sql`account_id = ${accountId}`, from && sql`day >= ${from}`, to && sql`day <= ${to}`],
    });
  }

  async get(id: string): Promise<Identified> {
    const statement = await this.database.first<Identified>(sql`${STATEMENTS} WHERE s.id = ${id}`);
    if (!statement) throw notFound('bank statement', id);
    return statement;
  }
}
