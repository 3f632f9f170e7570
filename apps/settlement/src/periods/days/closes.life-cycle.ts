import type { IsoDate } from '@fisc/calendar';
import { sql } from '@fisc/database';
import { lifeCycle, tableOf } from '@fisc/life-cycle';

/** Every settlement day up to the newest of these is closed. */
interface DailyClose {
  through: IsoDate;
  closedAt: Date;
  isTotalled: boolean;
}

/** The last day whose totals are stored. */
export const TOTALLED_THROUGH = sql`(SELECT coalesce(max(through), '0001-01-01') FROM closes WHERE is_totalled)`;

export const dailyCloses = lifeCycle({
  title: 'Closes of settlement days',
  noun: 'close',
  subjectType: 'settlement_day',
  table: tableOf<DailyClose>('closes', { key: 'through' }),
  derived: { from: ['isTotalled'], stateOf: ({ isTotalled }) => (isTotalled ? 'totalled' : 'shut') },
  states: {
    shut: 'Its days take nothing more, and are about to be added up.',
    totalled: "Its days' totals are stored, and each stream's net is transferred or carried.",
  },
  starts: {
    close: { means: 'The daily close shuts every open day up to a banking day.', by: 'system', to: 'shut' },
  },
  moves: {
    total: {
      means: 'Its days are added up.',
      by: 'system',
      from: ['shut'],
      to: 'totalled',
      sets: () => ({ isTotalled: true }),
      audit: false,
    },
  },
});
