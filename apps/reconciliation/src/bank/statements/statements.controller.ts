import type { PageRequest } from '@fisc/database';
import { Id, pageOf, Reads } from '@fisc/http';
import { Controller, Query } from '@nestjs/common';
import { READERS } from '../../books';
import {
  accountSchema,
  accountsQuery,
  statementSchema,
  statementsQuery,
  type StatementsQuery,
} from './statements.schemas';
import { StatementsService } from './statements.service';

@Controller('v1')
export class StatementsController {
  constructor(private readonly statements: StatementsService) {}

  @Reads('bank-accounts', {
    summary: 'List the accounts that the bank has sent statements of',
    roles: READERS,
    query: accountsQuery,
    returns: pageOf(accountSchema),
  })
  listAccounts(@Query() query: PageRequest) {
    return this.statements.listAccounts(query);
  }

  @Reads('bank-statements', {
    summary: 'List statements, one for each account and day',
    roles: READERS,
    query: statementsQuery,
    returns: pageOf(statementSchema),
  })
  list(@Query() query: StatementsQuery) {
    return this.statements.list(query);
  }

  @Reads('bank-statements/:id', { summary: 'Show a statement', roles: READERS, returns: statementSchema })
  get(@Id() id: string) {
    return this.statements.get(id);
  }
}
