import { fiscalYearOf, type IsoDate } from '@fisc/calendar';
import { toDecimal } from '@fisc/money';
import { writeCsv } from '@fisc/tables';
import type { ApprovedRows } from '../approved-tables/portal-tables';
import { type DatedRow, inForce } from '../dated-rows/dated-row';
import type { FundDistribution } from '../distributions/fund-distribution.entity';
import { headingOf, MAPPING_COLUMNS, type MappingKey, type MappingRow } from './mapping-columns';

type Row = { [Key in MappingKey]?: MappingRow[Key] | null };

const KEYS = Object.keys(MAPPING_COLUMNS) as MappingKey[];

function cellOf(key: MappingKey, value: Row[MappingKey]) {
  if (typeof value === 'number' && key.endsWith('Cents')) return toDecimal(value);
  return Array.isArray(value) ? value.join('/') : value;
}

/** The rows that are in force today, or will be later. */
function current<Dated extends DatedRow>(rows: Dated[], keyOf: (row: Dated) => string, today: IsoDate): Dated[] {
  const newestFirst = rows.toSorted((a, b) => b.effectiveFrom.localeCompare(a.effectiveFrom));
  const coveredUntil = new Map<string, IsoDate>();
  const kept = newestFirst.filter((row) => {
    if (row.effectiveFrom > today) return true;
    const end = row.effectiveTo ?? '9999-12-31';
    if (!inForce([row], today) || end <= (coveredUntil.get(keyOf(row)) ?? '')) return false;
    coveredUntil.set(keyOf(row), end);
    return true;
  });
  return kept.reverse().sort((a, b) => keyOf(a).localeCompare(keyOf(b)));
}

const linesOf = ({ agency, itemType, effectiveFrom, effectiveTo, lines }: FundDistribution): Row[] =>
  lines.map((line, i) => ({
    distributingAgency: agency,
    itemType,
    effectiveFrom,
    effectiveTo,
    sequence: i + 1,
    ...line,
  }));

/** The tables as a Portal Mapping sheet, which imports again without a change. */
export function writeMapping(tables: ApprovedRows, feeItemType: string, today: IsoDate, firstMonth: number): string {
  const unwritten = new Set(current(tables.distributions, (row) => `${row.agency} ${row.itemType}`, today));
  // Fees come first, because one that stood under a charge would be read as that charge's.
  const charges = current(tables.charges, (row) => row.division + row.chargeId, today).sort(
    (a, b) => Number(b.itemType === feeItemType) - Number(a.itemType === feeItemType),
  );
  const schedules = current(tables.feeSchedules, (row) => `${row.division} ${row.method}`, today);
  const rows: Row[] = [];
  for (const { code, ...division } of tables.divisions) {
    rows.push({ ...division, division: code });
    for (const charge of charges.filter((row) => row.division === code)) {
      const own = [...unwritten].find(
        (row) =>
          row.agency === charge.distributingAgency &&
          (['itemType', 'effectiveFrom', 'effectiveTo'] as const).every((key) => row[key] === charge[key]),
      );
      const [first, ...more] = own && unwritten.delete(own) ? linesOf(own) : [];
      rows.push({ ...first, ...charge }, ...more);
    }
    for (const schedule of schedules)
      if (schedule.division === code) rows.push({ ...schedule, feeMethods: [schedule.method] });
  }
  rows.push(...[...unwritten].flatMap(linesOf));
  for (const row of rows) row.fiscalYear = row.effectiveFrom ? fiscalYearOf(row.effectiveFrom, firstMonth) : null;
  return writeCsv(
    KEYS.map((key) => headingOf(key) ?? key),
    rows.map((row) => KEYS.map((key) => cellOf(key, row[key]))),
  );
}
