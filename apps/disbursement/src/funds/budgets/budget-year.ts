import { fiscalYearOf, fiscalYearStart, type IsoDate } from '@fisc/calendar';
import { againstRule } from '@fisc/problems';
import type { Settings } from '@fisc/settings';

export interface BudgetTerms {
  firstMonth: number;
  /** `08-31` */
  lapseEndsOn: string;
}

export const budgetTerms = ({ calendar, disbursement }: Settings): BudgetTerms => ({
  firstMonth: calendar.fiscalYearFirstMonth,
  lapseEndsOn: disbursement.lapseEndsOn,
});

/** The last day on which a budget year can be charged: the first such day after the year has ended. */
export function lapseEndOf(budgetYear: number, { firstMonth, lapseEndsOn }: BudgetTerms): IsoDate {
  const nextYearStart = fiscalYearStart(budgetYear + 1, firstMonth);
  const year = Number(nextYearStart.slice(0, 4));
  return `${year}-${lapseEndsOn}` >= nextYearStart ? `${year}-${lapseEndsOn}` : `${year + 1}-${lapseEndsOn}`;
}

/** The next year can be charged by a claim that is scheduled for it. */
export function checkBudgetYear(
  budgetYear: number,
  scheduledOn: IsoDate | null,
  today: IsoDate,
  terms: BudgetTerms,
): void {
  const lapseEnd = lapseEndOf(budgetYear, terms);
  const current = fiscalYearOf(today, terms.firstMonth);
  if (today > lapseEnd) {
    throw againstRule(
      'budget_year_lapsed',
      `budgetYear: ${budgetYear} could be charged only until ${lapseEnd}. Charge ${current}.`,
    );
  }
  if (budgetYear > Math.max(current, fiscalYearOf(scheduledOn ?? today, terms.firstMonth))) {
    const start = fiscalYearStart(budgetYear, terms.firstMonth);
    throw againstRule(
      'budget_year_not_open',
      `budgetYear: ${budgetYear} starts on ${start}. Schedule the claim for that day or later.`,
    );
  }
}
