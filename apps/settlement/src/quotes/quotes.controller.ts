import { type Actor, requireActsFor } from '@fisc/access';
import { Calendars, Clock } from '@fisc/calendar';
import { Database } from '@fisc/database';
import { CurrentActor, Reads } from '@fisc/http';
import { Controller, Query } from '@nestjs/common';
import { TABLE_READERS } from '../roles';
import { TableCache } from '../tables/table-cache';
import { quote } from './quote';
import { type QuoteQuery, quoteQuery, quoteSchema } from './quotes.schemas';

@Controller('v1/quotes')
export class QuotesController {
  constructor(
    private readonly database: Database,
    private readonly cache: TableCache,
    private readonly clock: Clock,
    private readonly calendars: Calendars,
  ) {}

  @Reads('', {
    summary: 'Price a sale, with its convenience fee',
    roles: TABLE_READERS,
    query: quoteQuery,
    returns: quoteSchema,
  })
  async get(@CurrentActor() actor: Actor, @Query() query: QuoteQuery) {
    const tables = await this.cache.current(this.database);
    const division = tables.division(query.division);
    if (division) requireActsFor(actor, division.agency);
    return quote(tables, query, query.on ?? this.calendars.zone.dateOf(this.clock.now()));
  }
}
