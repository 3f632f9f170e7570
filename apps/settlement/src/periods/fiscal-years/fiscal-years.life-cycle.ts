import { addDays, fiscalYearStart, type IsoDate } from '@fisc/calendar';
import { sql } from '@fisc/database';
import { type Action, eachRow, type Guard, judgeOf, lifeCycle, secondPerson, tableOf } from '@fisc/life-cycle';
import { againstRule, conflict } from '@fisc/problems';
import type { Settings } from '@fisc/settings';
import { TOTALLED_THROUGH } from '../days/closes.life-cycle';

export interface YearSpan {
  year: number;
  firstDay: IsoDate;
  lastDay: IsoDate;
}

/** A year has a row once it is marked audited. */
export interface AuditedYear extends YearSpan {
  auditedBy: string;
  auditedAt: Date;
  purgedBy: string | null;
  purgedAt: Date | null;
}

export const FISCAL_YEARS = tableOf<AuditedYear>('fiscal_years', { key: 'year' });

export function spanOf(year: number, { calendar }: Settings): YearSpan {
  const startOf = (which: number) => fiscalYearStart(which, calendar.fiscalYearFirstMonth);
  return { year, firstDay: startOf(year), lastDay: addDays(startOf(year + 1), -1) };
}

export const keptUntilOf = (year: number, settings: Settings): IsoDate =>
  spanOf(year + settings.settlement.keptYears, settings).lastDay;

const isNotYetAudited: Guard<YearSpan> = async (scene, spans) => {
  const audited = await FISCAL_YEARS.read(scene, FISCAL_YEARS.hasKey(spans.map(({ year }) => String(year))));
  return ({ year }) => {
    const { auditedBy } = audited.find((row) => row.year === year) ?? {};
    if (auditedBy) throw conflict('wrong_state', `${auditedBy} has already marked fiscal year ${year} as audited.`);
  };
};

const hasEnded = eachRow<YearSpan>(({ year, lastDay }, { today }) => {
  if (lastDay >= today) throw againstRule('year_not_ended', `Fiscal year ${year} runs until ${lastDay}.`);
});

export const isOldEnough = eachRow<Pick<YearSpan, 'year'>>(({ year }, { today, settings }) => {
  const keptUntil = keptUntilOf(year, settings);
  if (keptUntil >= today)
    throw againstRule('year_must_be_kept', `Fiscal year ${year} must be kept until ${keptUntil}.`);
});

const isClosed: Guard<YearSpan> = async (scene) => {
  const { through } = await scene.one<{ through: IsoDate }>(sql`SELECT ${TOTALLED_THROUGH} AS through`);
  return ({ year, lastDay }) => {
    if (through < lastDay)
      throw conflict('year_not_closed', `Fiscal year ${year} has settlement days that are not closed yet.`);
  };
};

const AUDIT_GUARDS = [isNotYetAudited, hasEnded];

/** It is open on years that have no row. */
export const markingAudited: Action = {
  async openOn(scene, { keys }) {
    const spans = keys.map((key) => spanOf(Number(key), scene.settings));
    const judge = await judgeOf(scene, spans, AUDIT_GUARDS);
    return spans.filter((span) => !judge(span)).map(({ year }) => String(year));
  },
};

export const fiscalYears = lifeCycle({
  title: 'Fiscal years of portal payments',
  noun: 'fiscal year',
  subjectType: 'fiscal_year',
  table: FISCAL_YEARS,
  derived: { from: ['purgedAt'], stateOf: ({ purgedAt }) => (purgedAt ? 'purged' : 'audited') },
  states: {
    audited: 'Its audit is over. Its payments are kept until it is old enough, and is purged.',
    purged: 'Its payments are removed, apart from those that are still needed. Its totals and transfers stay.',
  },
  starts: {
    markAudited: {
      means: 'BFC records that the audit of a year that has ended is over.',
      by: 'staff',
      to: 'audited',
      guards: AUDIT_GUARDS,
      audit: 'mark-audited',
    },
  },
  moves: {
    purge: {
      means: 'It is old enough, and all of its days are closed. A later purge takes the payments that this one keeps.',
      by: secondPerson({ table: FISCAL_YEARS, noun: 'mark of the audit', madeBy: sql`audited_by` }),
      from: ['audited', 'purged'],
      to: 'purged',
      guards: [isOldEnough, isClosed],
      sets: ({ actor, now }) => ({ purgedBy: actor.name, purgedAt: now }),
      // Its entry is made after the removal, so that it can say how many payments went.
      audit: false,
    },
  },
});
