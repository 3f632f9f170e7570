import type { IsoDate, Zone } from '@fisc/calendar';
import { fileDate, quote } from '@fisc/text';
import { serialToText } from '../sheets/xlsx-number';
import { ambiguous, CellRefusal, type CellType } from './cell-type';

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const HOUR_MS = 3_600_000;

const MONTH_FIRST = /^(?<month>\d\d?)([/.-])(?<day>\d\d?)\2(?<year>\d{4}|\d\d)$/;
const DATE_FORMS = [
  /^(?<year>\d{4})([/.-])(?<month>\d\d?)\2(?<day>\d\d?)$/,
  /^(?<year>(19|20)\d\d)(?<month>\d\d)(?<day>\d\d)$/,
  /^(?<day>\d\d?)[ /-]?(?<month>[a-z]{3,9})\.?[ /-]?(?<year>\d{4}|\d\d)$/i,
  /^(?<month>[a-z]{3,9})\.?[ -](?<day>\d\d?)(, ?|[ -])(?<year>\d{4})$/i,
  MONTH_FIRST,
];
/** A spreadsheet's count of days, from 1954 to 2119. */
const SERIAL = /^[2-7]\d{4}(\.\d+)?$/;
const TIME_OF_DAY =
  /[T ](?<hour>\d\d?):(?<minute>\d\d)(:(?<second>\d\d(\.\d{1,9})?))? ?(?<half>[AP]M)? ?(?<offset>Z|UTC|[+-]\d\d(:?\d\d)?)?$/i;

export const isDayFirst = (text: string): boolean => /^(1[3-9]|2\d|3[01])([/.-])(0?\d|1[0-2])\2\d\d/.test(text);

const monthNumber = (month: string) =>
  Number(month) || MONTHS.findIndex((name) => name.startsWith(month.toLowerCase())) + 1;

function splitTime(cell: string) {
  const text = SERIAL.test(cell) ? serialToText(Number(cell)) : cell.normalize('NFKC').replace(/\s+/g, ' ');
  const time = TIME_OF_DAY.exec(text);
  return { day: text.slice(0, time?.index).replace(/,$/, ''), time: time?.groups };
}

const readDay: CellType<IsoDate> = (text, { dayFirst }) => {
  if (MONTH_FIRST.test(text) && (dayFirst || text.includes('.'))) {
    return ambiguous(`${quote(text)} may have its day or its month first. Write the column's dates as YYYY-MM-DD.`);
  }
  const parts = DATE_FORMS.find((form) => form.test(text))?.exec(text)?.groups;
  const date = parts && fileDate(parts.year!, monthNumber(parts.month!), parts.day!);
  return date ?? new CellRefusal(`${quote(text)} is not a date. Write it as YYYY-MM-DD.`);
};

export const date: CellType<IsoDate> = (text, context) => {
  const { day, time } = splitTime(text);
  if (time?.offset && Number(time.hour) + Number(time.minute) > 0) {
    return ambiguous(`${quote(text)} is a moment, whose date depends on the time zone. Give the date alone.`);
  }
  return readDay(day, context);
};

/** `HH:MM:SS`, or undefined when no clock shows it. */
function clockOf({ hour, minute, second = '00', half }: Record<string, string | undefined>): string | undefined {
  if (Number(hour) > (half ? 12 : 23) || Number(minute) > 59 || Number(second) >= 60) return undefined;
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
  return `${String(hours).padStart(2, '0')}:${minute}:${second}`;
}

function inZone(day: IsoDate, clock: string, zone: Zone): string | CellRefusal {
  const instant = zone.at(day, clock).getTime();
  const showing = [instant - HOUR_MS, instant, instant + HOUR_MS].filter(
    (millis) => zone.timeOf(new Date(millis)) === clock.slice(0, 8),
  );
  if (showing.length === 1) return zone.format(new Date(instant));
  return ambiguous(`The clocks change on ${day}, so ${clock} comes twice or never. Add the offset, such as -06:00.`);
}

/** ISO 8601 with an offset. A time that has none is wall-clock time in `zone`, and is refused without a zone. */
export function time(zone?: Zone): CellType<string> {
  return (text, context) => {
    const parts = splitTime(text);
    const clock = parts.time && clockOf(parts.time);
    if (!clock) return new CellRefusal(`${quote(text)} is not a date with a time, such as 2027-01-04T17:30:00-06:00.`);
    const day = readDay(parts.day, context);
    if (day instanceof CellRefusal) return day;
    const offset = parts.time?.offset;
    if (!offset) return zone ? inZone(day, clock, zone) : ambiguous(`${quote(text)} lacks its offset, such as -06:00.`);
    const suffix = /^[+-]/.test(offset) ? `${offset.slice(0, 3)}:${offset.length > 3 ? offset.slice(-2) : '00'}` : 'Z';
    const moment = `${day}T${clock}${suffix}`;
    return Number.isNaN(Date.parse(moment)) ? new CellRefusal(`${offset} is not an offset from UTC.`) : moment;
  };
}
