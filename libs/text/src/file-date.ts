/** `YYYY-MM-DD`, or undefined when the calendar has no such day. A year of two digits lies in 1970 to 2069. */
export function fileDate(year: string, month: string | number, day: string): string | undefined {
  const century = year.length > 2 ? '' : Number(year) < 70 ? '20' : '19';
  const date = `${century}${year}-${String(month).padStart(2, '0')}-${day.padStart(2, '0')}`;
  if (!/^\d{4}-\d\d-\d\d$/.test(date)) return undefined;
  return new Date(date).getUTCDate() === Number(day) ? date : undefined;
}
