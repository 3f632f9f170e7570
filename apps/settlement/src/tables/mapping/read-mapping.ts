import { isDeepStrictEqual } from 'node:util';
import { fiscalYearStart, type IsoDate } from '@fisc/calendar';
import type { ImportProblem } from '@fisc/http';
import { readTable } from '@fisc/tables';
import {
  DISTRIBUTION_KEYS,
  DIVISION_KEYS,
  filled,
  headingOf,
  MAPPING_COLUMNS,
  type MappingKey,
  type MappingRow,
  SCHEDULE_KEYS,
} from './mapping-columns';

const MOST_ROWS = 20_000;
const WANTED_COLUMNS = 'CHARGEID, APPL, ITEM_TYPE, FUND and REV';

/** Something that the sheet asks for, in the API's words, and the row that it starts on. */
export interface Entry<Body = MappingRow> {
  row: number;
  body: Body;
}

type DistributionEntry = Entry<MappingRow & { lines: MappingRow[] }> & { lineRows: number[] };

export interface Mapping {
  divisions: Entry[];
  distributions: DistributionEntry[];
  charges: Entry[];
  feeSchedules: Entry<MappingRow & { method?: string }>[];
  problems: ImportProblem[];
  warnings: ImportProblem[];
}

export interface MappingTerms {
  feeItemType: string;
  fiscalYearFirstMonth: number;
  today: IsoDate;
}

const hasAny = (row: MappingRow, keys: readonly MappingKey[]) => keys.some((key) => row[key] !== undefined);

/** Sorts the sheet's rows into divisions, distributions, charges and schedules. One row can hold some of each. */
export function readMapping(bytes: Uint8Array, terms: MappingTerms): Mapping {
  const table = readTable(bytes, MAPPING_COLUMNS, { maxRows: MOST_ROWS });
  const reader = new MappingReader(terms, table.rows);
  const { mapping } = reader;
  const placed = ({ row, column, message }: ImportProblem) => ({ row, column, message });
  mapping.problems.push(...table.problems.map(placed));
  mapping.warnings.push(...table.warnings.map(placed));
  for (const { row, values } of table.rows) reader.read(row, values);
  if (mapping.charges.length > 0 && !table.keys.includes('amountCents')) {
    const message = 'The header lacks this column, so payers would set every amount. Add it, even if it stays empty.';
    mapping.problems.push({ row: null, column: headingOf('amountCents'), message });
  }
  const { divisions, distributions, charges, feeSchedules, problems } = mapping;
  if ([divisions, distributions, charges, feeSchedules, problems].every(({ length }) => length === 0)) {
    mapping.problems.push({
      row: null,
      column: null,
      message: `It has no rows under headings such as ${WANTED_COLUMNS}.`,
    });
  }
  return mapping;
}

class MappingReader {
  readonly mapping: Mapping = {
    divisions: [],
    distributions: [],
    charges: [],
    feeSchedules: [],
    problems: [],
    warnings: [],
  };
  private readonly earliest: IsoDate;
  private readonly namesFees: boolean;
  private above: { charge?: Entry; distribution?: DistributionEntry } = {};

  constructor(
    private readonly terms: MappingTerms,
    private readonly rows: { values: MappingRow }[],
  ) {
    this.earliest = rows.flatMap(({ values }) => values.effectiveFrom ?? []).sort()[0] ?? terms.today;
    this.namesFees = rows.some(({ values }) => values.feeChargeId);
  }

  read(row: number, values: MappingRow): void {
    const isCharge = hasAny(values, ['chargeId', 'amountCents', 'feeChargeId']);
    const isDistribution = hasAny(values, DISTRIBUTION_KEYS);
    const isSchedule = hasAny(values, ['feeMethods', ...SCHEDULE_KEYS]);
    const isDivision = hasAny(values, DIVISION_KEYS);
    const dates = { effectiveFrom: this.startOf(values), effectiveTo: values.effectiveTo };
    if (values.object) this.refuse(row, 'object', 'Receipts take a revenue source, and no object. Clear it.');
    if (values.division || isDivision) this.readDivision(row, values);
    if (isCharge) this.readCharge(row, values, dates);
    if (isDistribution) this.readDistribution(row, values, dates);
    else this.above.distribution = undefined;
    if (isSchedule) this.readSchedule(row, values, dates);
    if (isCharge || isDistribution || isSchedule || isDivision) return;
    if (values.itemType || values.division)
      this.refuse(row, 'chargeId', 'The row has neither a charge ID nor a fund. Give one, or remove the row.');
    else
      this.mapping.warnings.push({
        row,
        column: null,
        message: 'The row has no charge and no fund, and was not read.',
      });
  }

  /** The state's own sheet leaves the default distribution undated. */
  private startOf({ effectiveFrom, fiscalYear = 0 }: MappingRow): IsoDate {
    return effectiveFrom ?? (fiscalYear ? fiscalYearStart(fiscalYear, this.terms.fiscalYearFirstMonth) : this.earliest);
  }

  private readDivision(row: number, values: MappingRow): void {
    const given = filled(values, ['division', 'agency', ...DIVISION_KEYS]);
    const known = this.mapping.divisions.find(({ body }) => body.division === values.division);
    if (!known) return void this.mapping.divisions.push({ row, body: given });
    for (const key of Object.keys(given) as MappingKey[]) {
      if (isDeepStrictEqual(known.body[key] ?? given[key], given[key])) continue;
      this.refuse(row, key, `An earlier row gives ${values.division} another value. Make them agree.`);
    }
    known.body = { ...given, ...known.body };
  }

  private readCharge(row: number, values: MappingRow, dates: MappingRow): void {
    const keys = [
      'chargeId',
      'division',
      'itemType',
      'description',
      'amountCents',
      'distributingAgency',
      'feeChargeId',
    ] as const;
    const charge = { row, body: { ...filled(values, keys), ...dates } };
    const { charge: above } = this.above;
    // The rows of one distribution may each repeat their charge.
    if (above && (values.sequence ?? 1) > 1 && above.body.chargeId === values.chargeId) {
      const differing = keys.find((key) => values[key] !== undefined && values[key] !== above.body[key]);
      if (differing) this.refuse(row, differing, `Row ${above.row} gives this charge another value. Make them agree.`);
      return;
    }
    // In the state's sheet a fixed fee stands under the charge that it goes with.
    const isFee = (body: MappingRow) => body.itemType === this.terms.feeItemType;
    const goesWithAbove = above && !isFee(above.body) && above.body.division === values.division;
    if (goesWithAbove && isFee(values) && values.amountCents && !this.namesFees)
      above.body.feeChargeId = values.chargeId;
    this.mapping.charges.push(charge);
    this.above.charge = charge;
  }

  private readDistribution(row: number, values: MappingRow, dates: MappingRow): void {
    const line = filled(values, DISTRIBUTION_KEYS);
    const agency = values.distributingAgency ?? values.agency;
    const { distribution: above } = this.above;
    const isSameItem =
      above &&
      (values.itemType ?? above.body.itemType) === above.body.itemType &&
      (agency ?? above.body.agency) === above.body.agency;
    const isUndated = (values.effectiveFrom ?? above?.body.effectiveFrom) === above?.body.effectiveFrom;
    const continues = values.sequence === undefined ? !values.chargeId && isUndated : values.sequence > 1;
    if (continues && isSameItem) {
      if ((values.sequence ?? above.body.lines.length + 1) !== above.body.lines.length + 1) {
        this.refuse(row, 'sequence', `Line ${above.body.lines.length + 1} of this distribution should come here.`);
      }
      above.body.lines.push(line);
      above.lineRows.push(row);
    } else if (continues && values.sequence !== undefined) {
      this.refuse(row, 'sequence', 'The row above is no good line of the same item type. A distribution starts at 01.');
    } else {
      const owner =
        agency ??
        this.rows.find((other) => values.division && other.values.division === values.division && other.values.agency)
          ?.values.agency;
      this.above.distribution = {
        row,
        body: { agency: owner, itemType: values.itemType, ...dates, lines: [line] },
        lineRows: [row],
      };
      this.mapping.distributions.push(this.above.distribution);
    }
  }

  private readSchedule(row: number, values: MappingRow, dates: MappingRow): void {
    if (!values.feeMethods) return this.refuse(row, 'feeMethods', 'It is empty. Name the methods that the fee is for.');
    const terms = {
      ratePercent: '0',
      perTransactionCents: 0,
      eocFeeCents: 0,
      ...filled(values, ['division', ...SCHEDULE_KEYS]),
    };
    for (const method of values.feeMethods)
      this.mapping.feeSchedules.push({ row, body: { ...terms, ...dates, method } });
  }

  private refuse(row: number, key: MappingKey, message: string): void {
    this.mapping.problems.push({ row, column: headingOf(key), message });
  }
}
