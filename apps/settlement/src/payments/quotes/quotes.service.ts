import { type Actor, requireActsFor } from '@fisc/access';
import { Calendars, Clock } from '@fisc/calendar';
import { Database } from '@fisc/database';
import { Injectable } from '@nestjs/common';
import { TableCache } from '../../tables';
import { quote } from './quote';
import type { Quote, QuoteQuery } from './quotes.schemas';

@Injectable()
export class QuotesService {
  constructor(
    private readonly database: Database,
    private readonly cache: TableCache,
    private readonly clock: Clock,
    private readonly calendars: Calendars,
  ) {}

  async price(actor: Actor, query: QuoteQuery): Promise<Quote> {
    const tables = await this.cache.current(this.database);
    const division = tables.division(query.division);
    if (division) requireActsFor(actor, division.agency);
    return quote(tables, query, query.on ?? this.calendars.zone.dateOf(this.clock.now()));
  }
}
