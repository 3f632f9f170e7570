import { Area } from '@fisc/service';
import { dailyCloses } from './days/closes.life-cycle';
import { fiscalYears } from './fiscal-years/fiscal-years.life-cycle';

/** Which settlement days are closed, and which fiscal years are audited or purged. */
@Area({
  lifeCycles: [dailyCloses, fiscalYears],
})
export class PeriodsArea {}
