import { isHolidayRule, isTimeZone, MISSISSIPPI_HOLIDAYS } from '@fisc/calendar';
import { z } from 'zod';
import { listOf, optional, section, setting, whole } from '../setting';

const holidays = listOf(
  z.string().refine(isHolidayRule, 'expected days such as 07-04, 09-mon-1, 05-mon-last or 2027-11-26'),
);

export const calendarSettings = section('Time', {
  timeZone: setting(
    'FISC_TIME_ZONE',
    z.string().refine(isTimeZone, 'expected a zone such as America/Chicago'),
    'America/Chicago',
    "The state's zone. Every time of day in these settings is in it.",
  ),
  stateHolidays: setting(
    'FISC_STATE_HOLIDAYS',
    holidays,
    MISSISSIPPI_HOLIDAYS.join(','),
    "`07-04` is a date each year, `09-mon-1` September's first Monday, `2027-11-26` a single day.",
  ),
  saturdayHoliday: setting(
    'FISC_STATE_SATURDAY_HOLIDAY',
    z.enum(['monday', 'friday', 'unmoved']),
    'monday',
    'Where the state observes a Saturday holiday: monday, friday or unmoved.',
  ),
  extraBankHolidays: optional(
    'FISC_EXTRA_BANK_HOLIDAYS',
    holidays,
    "Closings beyond the Federal Reserve's standing holidays.",
  ),
  fiscalYearFirstMonth: setting(
    'FISC_FISCAL_YEAR_FIRST_MONTH',
    whole(1, 12),
    '7',
    'The month in which the fiscal year starts.',
  ),
});
