import { type Actor, agenciesToList } from '@fisc/access';
import { Calendars, Clock } from '@fisc/calendar';
import { Database } from '@fisc/database';
import { Settings } from '@fisc/settings';
import { Injectable } from '@nestjs/common';
import { TableCache } from '../approved-tables/table-cache';
import { writeMapping } from './write-mapping';

@Injectable()
export class MappingExport {
  constructor(
    private readonly database: Database,
    private readonly cache: TableCache,
    private readonly clock: Clock,
    private readonly calendars: Calendars,
    private readonly settings: Settings,
  ) {}

  async csvFor(actor: Actor, asked?: string): Promise<string> {
    const agencies = agenciesToList(actor, asked);
    const own = <Row extends { agency: string }>(all: Row[]) =>
      all.filter((row) => agencies?.includes(row.agency) ?? true);
    const { rows } = await this.cache.current(this.database);
    return writeMapping(
      { ...rows, divisions: own(rows.divisions), distributions: own(rows.distributions) },
      this.settings.settlement.feeItemType,
      this.calendars.zone.dateOf(this.clock.now()),
      this.settings.calendar.fiscalYearFirstMonth,
    );
  }
}
