import { cell, CellRefusal, type CellType, type Column, optional, type RowOf } from '@fisc/tables';
import { METHODS } from '../../fields';

const methods = cell.listOf(cell.oneOf(METHODS, { mc: 'mastercard', 'american express': 'amex', check: 'echeck' }));

/** A code of no set width, which gets no leading zeros. */
const unpadded =
  (longest: number): CellType<string> =>
  (text, context) => {
    const code = cell.code(longest)(text, context);
    return typeof code === 'string' && /^[1-9]/.test(text) ? code.replace(/^0+/, '') : code;
  };

const fiscalYear: CellType<number> = (text, context) => {
  const year = cell.integer()(text.replace(/^FY/i, ''), context);
  if (year instanceof CellRefusal || (year > 1970 && year < 2200)) return year;
  return new CellRefusal(`${year} is not a fiscal year, such as 2027.`);
};

/** The Portal Mapping spreadsheet. Each column's first name is the heading that an export gives it. */
export const MAPPING_COLUMNS = {
  fiscalYear: optional(fiscalYear, 'FISCAL_YR', 'FY'),
  agency: optional(cell.code(3), 'STATE_AGY_ID'),
  chargeId: optional(cell.code(9), 'CHARGEID'),
  distributingAgency: optional(cell.code(3), 'PE_AGY_ID'),
  description: optional(cell.line(200), 'DESCRIPTION'),
  amountCents: optional(cell.cents(), 'AMT'),
  effectiveFrom: optional(cell.date(), 'EFF DATE', 'Effective date'),
  effectiveTo: optional(cell.date(), 'EXP DATE', 'Expiration date'),
  division: optional(cell.text(40), 'APPL', 'Application'),
  itemType: optional(cell.code(9), 'ITEM_TYPE'),
  sequence: optional(cell.integer(), 'SQ', 'SEQ'),
  fixedCents: optional(cell.cents(), 'DIST AMT', 'Fixed amount'),
  percent: optional(cell.percent(), '%', 'PCT'),
  fund: optional(cell.code(4), 'FUND'),
  organization: optional(cell.code(4), 'ORGN', 'ORG'),
  subOrganization: optional(cell.code(2), 'S/O'),
  activity: optional(cell.code(4), 'ACTV'),
  revenueSource: optional(cell.code(5), 'REV', 'Revenue'),
  subRevenue: optional(cell.code(2), 'S/R', 'SUB REV'),
  project: optional(unpadded(8), 'PROJ'),
  reportingCategory: optional(cell.code(4), 'RPT'),
  location: optional(cell.code(4), 'LOC'),
  object: optional(cell.code(5), 'OBJ'),
  // The state's sheet ends here. The rest are ours, so that one file can set up an application.
  feeChargeId: optional(cell.code(9), 'FEE CHARGEID'),
  name: optional(cell.line(100), 'APPL NAME'),
  methods: optional(methods, 'METHODS'),
  ceilingCents: optional(cell.cents(), 'CEILING'),
  chargebackEmail: optional(cell.text(200), 'CHARGEBACK EMAIL'),
  feeMethods: optional(methods, 'FEE METHODS'),
  ratePercent: optional(cell.percent(), 'FEE RATE'),
  perTransactionCents: optional(cell.cents(), 'FEE PER TXN'),
  eocFeeCents: optional(cell.cents(), 'EOC FEE'),
};

export type MappingKey = keyof typeof MAPPING_COLUMNS;
export type MappingRow = Partial<RowOf<typeof MAPPING_COLUMNS>>;

/** The heading for a field of the API, or null where the sheet has none. */
export const headingOf = (key: string): string | null =>
  (MAPPING_COLUMNS as Record<string, Column<unknown>>)[key]?.aliases[0] ?? null;

export const DISTRIBUTION_KEYS = [
  'fixedCents',
  'percent',
  'fund',
  'organization',
  'subOrganization',
  'activity',
  'revenueSource',
  'subRevenue',
  'project',
  'reportingCategory',
  'location',
] as const;
export const DIVISION_KEYS = ['name', 'methods', 'ceilingCents', 'chargebackEmail'] as const;
export const SCHEDULE_KEYS = ['ratePercent', 'perTransactionCents', 'eocFeeCents'] as const;

/** Those of the keys that have a value. */
export const filled = (row: MappingRow, keys: readonly MappingKey[]): MappingRow =>
  Object.fromEntries(keys.filter((key) => row[key] !== undefined).map((key) => [key, row[key]]));
