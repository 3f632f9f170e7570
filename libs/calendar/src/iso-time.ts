export const DAY_MS = 86_400_000;

const MOST_CACHED_DAYS = 10_000;
const datesByDay = new Map<number, string>();

/** The date in UTC. */
export function dateOfMillis(millis: number): string {
  const day = Math.floor(millis / DAY_MS);
  let date = datesByDay.get(day);
  if (date === undefined) {
    if (datesByDay.size >= MOST_CACHED_DAYS) datesByDay.clear();
    datesByDay.set(day, (date = new Date(millis).toISOString().slice(0, -14)));
  }
  return date;
}

const twoDigits = (value: number) => String(Math.floor(value)).padStart(2, '0');
const MINUTES = Array.from({ length: 24 * 60 }, (_, minute) => `${twoDigits(minute / 60)}:${twoDigits(minute % 60)}:`);
const SECONDS = Array.from({ length: 60 }, (_, second) => twoDigits(second));
const FRACTIONS = Array.from({ length: 1000 }, (_, millis) => `.${String(millis).padStart(3, '0')}Z`);

/** `HH:MM:SS` in UTC. */
export function timeOfMillis(millis: number): string {
  const second = Math.floor((millis - Math.floor(millis / DAY_MS) * DAY_MS) / 1000);
  return `${MINUTES[Math.floor(second / 60)]}${SECONDS[second % 60]}`;
}

/** As `toISOString`, and several times faster. A payment needs it four times. */
export function isoTimeOf(instant: Date): string {
  const millis = instant.getTime();
  return `${dateOfMillis(millis)}T${timeOfMillis(millis)}${FRACTIONS[millis - Math.floor(millis / 1000) * 1000]}`;
}
