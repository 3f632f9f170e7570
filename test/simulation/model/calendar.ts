const DAY_MS = 86_400_000;
const FIXED_HOLIDAYS = ['01-01', '06-19', '07-04', '11-11', '12-25'];
/** The month, the weekday, and the first of the seven dates on which it can fall. */
const MOVING_HOLIDAYS = [
  [1, 1, 15],
  [2, 1, 15],
  [5, 1, 25],
  [9, 1, 1],
  [10, 1, 8],
  [11, 4, 22],
];
const wallClock = new Intl.DateTimeFormat('sv', {
  timeZone: 'America/Chicago',
  dateStyle: 'short',
  timeStyle: 'medium',
});

export const addDays = (day, days) => new Date(Date.parse(day) + days * DAY_MS).toISOString().slice(0, 10);

/** The Federal Reserve closes on the Monday after a Sunday's holiday, and not on the Friday before a Saturday's. */
export function isBankingDay(day) {
  const date = new Date(day);
  const [month, weekday, ofMonth] = [date.getUTCMonth() + 1, date.getUTCDay(), date.getUTCDate()];
  const isFixed = (each) => FIXED_HOLIDAYS.includes(each.slice(5));
  if (weekday === 0 || weekday === 6 || isFixed(day) || (weekday === 1 && isFixed(addDays(day, -1)))) return false;
  return !MOVING_HOLIDAYS.some(
    ([m, w, first]) => m === month && w === weekday && ofMonth >= first && ofMonth < first + 7,
  );
}

export function addBankingDays(day, days) {
  if (days === 0) return day;
  const next = addDays(day, Math.sign(days));
  return addBankingDays(next, isBankingDay(next) ? days - Math.sign(days) : days);
}

/** The first banking day that is before none of these. */
export function bankingDayFrom(...days) {
  const latest = days.sort().at(-1);
  return isBankingDay(latest) ? latest : addBankingDays(latest, 1);
}

export const dayOf = (instant) => wallClock.format(instant).slice(0, 10);

export const instantOf = (day, time) =>
  ['-05:00', '-06:00']
    .map((offset) => new Date(`${day}T${time}${offset}`))
    .find((instant) => wallClock.format(instant) === `${day} ${time}`);

export const settlementDayOf = (instant) =>
  addDays(dayOf(instant), wallClock.format(instant).slice(11) >= '18:00:00' ? 1 : 0);
