import { type IsoDate, weekdayOf } from '@fisc/calendar';

export interface Warning {
  code: string;
  message: string;
}

const LATE_WEEKDAYS: Record<number, string> = { 4: 'Thursday', 5: 'Friday' };

/** Settlement would then fall after the weekend, and the state owes interest on federal money for the extra days. */
export function federalGrantWarning(goesOutOn: IsoDate): Warning | undefined {
  const weekday = LATE_WEEKDAYS[weekdayOf(goesOutOn)];
  if (!weekday) return undefined;
  const message = `Federal grant money would go out on ${weekday} ${goesOutOn}, and settle after the weekend. Schedule it for early in the week.`;
  return { code: 'federal_grant_late_in_week', message };
}

export const PAYEE_ON_HOLD: Warning = {
  code: 'payee_on_hold',
  message: 'The payee is on hold, so the claim will wait.',
};

export const NO_CASE: Warning = {
  code: 'child_support_case_missing',
  message: 'Without childSupport the payment carries no DED addendum, and the receiver may be unable to post it.',
};
