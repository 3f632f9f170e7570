export { dailyCloses, TOTALLED_THROUGH } from './days/closes.life-cycle';
export { closesDue, settlementDayOf } from './days/settlement-day';
export {
  type AuditedYear,
  FISCAL_YEARS,
  fiscalYears,
  isOldEnough,
  keptUntilOf,
  markingAudited,
  spanOf,
  type YearSpan,
} from './fiscal-years/fiscal-years.life-cycle';
export { isPurged, requireUnpurged } from './fiscal-years/purged-days';
export { PeriodsArea } from './periods.area';
