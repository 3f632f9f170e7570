import type { Actor } from '@fisc/access';
import { CurrentActor, Reads } from '@fisc/http';
import { Controller, Query } from '@nestjs/common';
import { TABLE_READERS } from '../../roles';
import { quoteQuery, type QuoteQuery, quoteSchema } from './quotes.schemas';
import { QuotesService } from './quotes.service';

@Controller('v1/quotes')
export class QuotesController {
  constructor(private readonly quotes: QuotesService) {}

  @Reads('', {
    summary: 'Price a sale, with its convenience fee',
    roles: TABLE_READERS,
    query: quoteQuery,
    returns: quoteSchema,
  })
  get(@CurrentActor() actor: Actor, @Query() query: QuoteQuery) {
    return this.quotes.price(actor, query);
  }
}
