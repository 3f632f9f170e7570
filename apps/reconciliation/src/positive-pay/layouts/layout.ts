import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDateFormat, type Layout, LayoutError, parseLayout } from '@fisc/fixed-width';
import { messageOf } from '@fisc/problems';
import { decodeText } from '@fisc/text';
import { z } from 'zod';

const SHIPPED = join(__dirname, 'shipped');
const RECORD_NAMES = ['header', 'detail', 'trailer'];

export const ACTIONS = ['issue', 'void', 'pay', 'return'] as const;
export type Action = (typeof ACTIONS)[number];

const FILE_VALUES = ['accountNumber', 'bankId', 'createdOn'] as const;
const RECORD_VALUES = [
  'code',
  'warrantNumber',
  'amountCents',
  'payeeName',
  'issuedOn',
  'presentedOn',
  'reason',
] as const;
export type Values = Partial<Record<(typeof FILE_VALUES | typeof RECORD_VALUES)[number], string | number | null>>;

const csvColumn = z.strictObject({
  /** `amount` is in dollars. A column with neither a value nor a constant is empty. */
  value: z.enum([...FILE_VALUES, ...RECORD_VALUES, 'amount']).optional(),
  constant: z.string().optional(),
  heading: z.string().optional(),
  format: z.string().refine(isDateFormat, 'expected a date format such as MMDDYY').optional(),
  maxLength: z.int().positive().optional(),
});
export type CsvColumn = z.output<typeof csvColumn>;

const layoutSchema = z
  .strictObject({
    name: z.string().regex(/^[\w-]+$/),
    description: z.string().default(''),
    needsBankConfirmation: z.boolean().default(false),
    codes: z.partialRecord(z.enum(ACTIONS), z.string()),
    csv: z.strictObject({ columns: z.array(csvColumn).min(1) }).optional(),
    fixedWidth: z.record(z.string(), z.unknown()).optional(),
  })
  .refine(({ csv, fixedWidth }) => !csv !== !fixedWidth, 'expected either csv or fixedWidth');

export type PositivePayLayout = Omit<z.output<typeof layoutSchema>, 'fixedWidth'> & { fixedWidth?: Layout };

export const shippedLayoutNames = (): string[] => readdirSync(SHIPPED).map((file) => file.replace(/\.json$/, ''));

/** The names of the values that a layout writes. */
export function valuesOf({ csv, fixedWidth }: PositivePayLayout): string[] {
  const fields = fixedWidth?.records.flatMap((record) => record.fields) ?? [];
  const given = fields.filter(
    (field) => !(field.constant ?? field.default ?? field.count ?? field.sum ?? field.copy ?? field.sequence),
  );
  return [...given.map((field) => field.name), ...(csv?.columns ?? []).flatMap((column) => column.value ?? [])];
}

function faultsOf(layout: PositivePayLayout, [yes, no]: readonly [Action, Action]): string[] {
  const values = valuesOf(layout);
  const known: string[] = [...FILE_VALUES, ...RECORD_VALUES, ...(layout.csv ? ['amount'] : [])];
  const records = layout.fixedWidth?.records.map((record) => record.name) ?? [];
  const { [yes]: yesCode, [no]: noCode } = layout.codes;
  const areCodesGiven = yesCode !== undefined && noCode !== undefined && yesCode !== noCode;
  return [
    ...(areCodesGiven ? [] : [`codes needs "${yes}" and "${no}", and they must differ`]),
    ...['code', 'warrantNumber'].filter((name) => !values.includes(name)).map((name) => `it has no ${name}`),
    ...values.filter((name) => !known.includes(name)).map((name) => `${name} is not one of ${known.join(', ')}`),
    ...records.filter((name) => !RECORD_NAMES.includes(name)).map((name) => `${name} is no header, detail or trailer`),
    ...(layout.fixedWidth && !records.includes('detail') ? ['it has no detail record'] : []),
  ];
}

function readJson(nameOrPath: string): unknown {
  const shipped = shippedLayoutNames();
  const path = shipped.includes(nameOrPath) ? join(SHIPPED, `${nameOrPath}.json`) : nameOrPath;
  if (!existsSync(path)) throw new LayoutError(nameOrPath, [`it is no file, and not one of ${shipped.join(', ')}`]);
  try {
    return JSON.parse(decodeText(readFileSync(path)));
  } catch (error) {
    throw new LayoutError(nameOrPath, [messageOf(error)]);
  }
}

/** A shipped layout by its name, or a site's by its path, which must be able to tell these two actions apart. */
export function loadPositivePayLayout(nameOrPath: string, actions: readonly [Action, Action]): PositivePayLayout {
  const { data, error } = layoutSchema.safeParse(readJson(nameOrPath));
  if (!data) {
    const faults = error.issues.map((issue) => `${issue.path.join('.') || 'the layout'}: ${issue.message}`);
    throw new LayoutError(nameOrPath, faults);
  }
  const fixedWidth = data.fixedWidth && parseLayout({ name: data.name, ...data.fixedWidth }, nameOrPath);
  const layout = { ...data, fixedWidth };
  const faults = faultsOf(layout, actions);
  if (faults.length > 0) throw new LayoutError(nameOrPath, faults);
  return layout;
}
