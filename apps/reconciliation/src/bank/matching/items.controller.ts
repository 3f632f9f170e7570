import { CurrentTx, Id, pageOf, Reads, Writes } from '@fisc/http';
import type { Tx } from '@fisc/write-path';
import { Body, Controller, Query } from '@nestjs/common';
import { READERS } from '../../books';
import { bankLines } from '../statements/bank-lines.life-cycle';
import { expectedItems } from './expected-items.life-cycle';
import { ItemsService } from './items.service';
import { MatchesService } from './matches.service';
import {
  candidatesSchema,
  explainBody,
  type ExplainBody,
  itemSchema,
  itemsQuery,
  type ItemsQuery,
  lineSchema,
  linesQuery,
  type LinesQuery,
} from './matching.schemas';

const CANDIDATES = { roles: READERS, returns: candidatesSchema };

@Controller('v1/bank-lines')
export class BankLinesController {
  constructor(
    private readonly items: ItemsService,
    private readonly matches: MatchesService,
  ) {}

  @Reads('', { summary: 'List statement lines', roles: READERS, query: linesQuery, returns: pageOf(lineSchema) })
  list(@Query() query: LinesQuery) {
    return this.items.listLines(query);
  }

  @Reads(':id', { summary: 'Show a statement line', roles: READERS, returns: lineSchema })
  get(@Id() id: string) {
    return this.items.line(id);
  }

  @Reads(':id/candidates', {
    ...CANDIDATES,
    summary: 'List what an open line may stand for, best first',
    action: bankLines.action('match'),
  })
  candidates(@Id() id: string) {
    return this.items.candidatesOfLine(id);
  }

  @Writes(':id/explain', {
    summary: 'Explain a line that nothing was expected for, such as a bank charge',
    roles: ['bfc'],
    body: explainBody,
    returns: lineSchema,
    action: bankLines.action('explain'),
  })
  explain(@CurrentTx() tx: Tx, @Id() id: string, @Body() body: ExplainBody) {
    return this.matches.explain(tx, id, body);
  }
}

@Controller('v1/expected-items')
export class ExpectedItemsController {
  constructor(private readonly items: ItemsService) {}

  @Reads('', {
    summary: 'List what statements should show',
    roles: READERS,
    query: itemsQuery,
    returns: pageOf(itemSchema),
  })
  list(@Query() query: ItemsQuery) {
    return this.items.listItems(query);
  }

  @Reads(':id', { summary: 'Show an expected item', roles: READERS, returns: itemSchema })
  get(@Id() id: string) {
    return this.items.item(id);
  }

  @Reads(':id/candidates', {
    ...CANDIDATES,
    summary: 'List the open lines that may show an item, best first',
    action: expectedItems.action('match'),
  })
  candidates(@Id() id: string) {
    return this.items.candidatesOfItem(id);
  }
}
