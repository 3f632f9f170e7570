/** A `code` is text whose leading zeros are restored when it comes from a spreadsheet. */
export const FIELD_TYPES = ['text', 'code', 'digits', 'number', 'zoned', 'decimal', 'date'] as const;
export const SIGN_PLACES = ['trailing', 'leading', 'trailing-separate', 'leading-separate'] as const;
export const ENCODINGS = ['ascii', 'ebcdic'] as const;
export const LINE_ENDS = { lf: '\n', crlf: '\r\n', none: '' } as const;

export type SignPlace = (typeof SIGN_PLACES)[number];

export interface Field {
  name: string;
  /** The first and last position, from 1. */
  from: number;
  to: number;
  type: (typeof FIELD_TYPES)[number];
  required?: boolean;
  /** Always this text. Constants tell the kinds of record apart. */
  constant?: string;
  /** Written when no value is given. */
  default?: string | number;
  oneOf?: string[];
  /** Text that may be cut to fit, such as a name. Any other value that does not fit is refused. */
  shorten?: boolean;
  /** Shown only by its last four characters. */
  mask?: boolean;
  /** A date's form, such as `MMDDYY`. */
  format?: string;
  /** Implied decimal places of a quantity. Amounts have none: they are whole cents. */
  decimals?: number;
  sign?: SignPlace;
  /** Another field of the record says whether this amount adds or subtracts. */
  signedBy?: { field: string; positive?: string; negative: string };
  /** `record.field`: repeats a field of this record or of an enclosing one. */
  copy?: string;
  /** Numbers the records within their parent, from 1. */
  sequence?: boolean;
  /** `record`: counts the records that this one encloses or, in a trailer, follows. */
  count?: string;
  /** `record.field`: adds up those records. */
  sum?: string;
  /** The sum is stated without its sign. */
  absolute?: boolean;
}

export interface RecordLayout {
  name: string;
  /** The kind of record that encloses this one, and comes before it. */
  parent?: string;
  fields: Field[];
}

export interface Layout {
  name: string;
  description?: string;
  recordLength: number;
  /** How a file is written. Reading finds both out for itself. */
  encoding: (typeof ENCODINGS)[number];
  lineEnd: keyof typeof LINE_ENDS;
  records: RecordLayout[];
}

/** Text, a number, or a date as `YYYY-MM-DD`. A blank field has no value. */
export type FieldValue = string | number;

export interface FixedRecord {
  type: string;
  fields: Record<string, FieldValue | null | undefined>;
}

export const widthOf = (field: Field): number => field.to - field.from + 1;

export const isNumeric = ({ type }: Field): boolean => type === 'number' || type === 'zoned' || type === 'decimal';

export const recordNamed = (layout: Layout, name: string | undefined): RecordLayout | undefined =>
  layout.records.find((record) => record.name === name);

/** What a `copy`, a `count` or a `sum` points at. */
export function resolve(layout: Layout, reference: string): { record?: RecordLayout; field?: Field } {
  const [recordName, fieldName] = reference.split('.');
  const record = recordNamed(layout, recordName);
  return { record, field: record?.fields.find(({ name }) => name === fieldName) };
}

export function encloses(layout: Layout, outer: RecordLayout, inner: RecordLayout): boolean {
  const parent = recordNamed(layout, inner.parent);
  return parent !== undefined && (parent === outer || encloses(layout, outer, parent));
}

/** What a field adds to a total. One that holds no whole number adds nothing. */
export function signedValue(values: FixedRecord['fields'], { name, signedBy }: Field): bigint {
  const amount = BigInt(Number.isSafeInteger(values[name]) ? values[name]! : 0);
  return signedBy && values[signedBy.field] === signedBy.negative ? -amount : amount;
}
