import { isDateFormat } from './date-format';
import { FieldRefusal, writeField } from './field-values';
import { encloses, type Field, isNumeric, type Layout, type RecordLayout, resolve, widthOf } from './layout';
import { shapeFaults } from './layout-shape';

export class LayoutError extends Error {
  constructor(
    source: string,
    readonly faults: string[],
  ) {
    super(`${source} is not a usable layout: ${faults.join('; ')}.`);
  }
}

/** Each rule is a fault and whether it is there. */
type Rules = [string, unknown][];

const broken = (path: string, rules: Rules) =>
  rules.filter(([, isBroken]) => isBroken).map(([fault]) => `${path} ${fault}`);

const isWhole = (field: Field | undefined) => field !== undefined && isNumeric(field) && !field.decimals;

function placeRules(layout: Layout, record: RecordLayout, field: Field): Rules {
  const before = record.fields[record.fields.indexOf(field) - 1];
  return [
    ['ends before it starts', field.to < field.from],
    [`ends past the record's length of ${layout.recordLength}`, field.to > layout.recordLength],
    [`overlaps ${before?.name}`, before && before.to >= field.from],
    ['is named twice', record.fields.find(({ name }) => name === field.name) !== field],
  ];
}

function typeRules(field: Field): Rules {
  const { type, format = '' } = field;
  return [
    [
      'needs a format as wide as itself, such as MMDDYY',
      type === 'date' && !(isDateFormat(format) && format.length === widthOf(field)),
    ],
    ['has a format, so its type must be date', format && type !== 'date'],
    ['has a sign, so its type must be zoned', field.sign && type !== 'zoned'],
    ['has decimals, so its type must be number or zoned', field.decimals && type !== 'number' && type !== 'zoned'],
    [
      'has a constant, oneOf or shorten, so its type must be text',
      (field.constant ?? field.oneOf ?? field.shorten) && type !== 'text',
    ],
    [
      'has a count, sum, sequence or signedBy, so it must be a whole number',
      (field.count ?? field.sum ?? field.sequence ?? field.signedBy) && !isWhole(field),
    ],
  ];
}

function referenceRules(layout: Layout, record: RecordLayout, { copy, count, sum, signedBy }: Field): Rules {
  const original = resolve(layout, copy ?? '');
  const isAbove = original.field && (original.record === record || encloses(layout, original.record!, record));
  const signField = resolve(layout, `${record.name}.${signedBy?.field}`).field;
  return [
    [`copies ${copy}, which is no field of this record or of one that encloses it`, copy && !isAbove],
    [`counts ${count}, which is no record`, count && !resolve(layout, count).record],
    [`sums ${sum}, which is no field of whole numbers`, sum && !isWhole(resolve(layout, sum).field)],
    [`is signed by ${signedBy?.field}, which is no text field of this record`, signedBy && signField?.type !== 'text'],
  ];
}

function fieldFaults(layout: Layout, record: RecordLayout, field: Field): string[] {
  const path = `records[${record.name}].fields[${field.name}]`;
  const rules = [...placeRules(layout, record, field), ...typeRules(field), ...referenceRules(layout, record, field)];
  const faults = broken(path, rules);
  const fixed = field.constant ?? field.default;
  if (faults.length > 0 || fixed === undefined) return faults;
  return broken(path, [['cannot hold its constant or default', writeField(field, fixed) instanceof FieldRefusal]]);
}

function recordFaults({ records }: Layout, record: RecordLayout, at: number): string[] {
  const earlier = records.slice(0, at);
  const marks = ({ fields }: RecordLayout) =>
    String(fields.flatMap(({ from, constant }) => (constant ? [from, constant] : [])));
  const twin = earlier.find((other) => marks(other) === marks(record));
  return broken(`records[${record.name}]`, [
    ['is named twice', earlier.some(({ name }) => name === record.name)],
    [
      `must be listed after its parent ${record.parent}`,
      record.parent && !earlier.some(({ name }) => name === record.parent),
    ],
    [`needs a constant that tells it from ${twin?.name}`, twin],
  ]);
}

/** Checks a layout as it stands in a JSON file. Throws `LayoutError` with all its faults. */
export function parseLayout(json: unknown, source = 'This'): Layout {
  const refuseFor = (faults: string[]) => {
    if (faults.length > 0) throw new LayoutError(source, faults);
  };
  refuseFor(shapeFaults(json));
  const given = json as Layout;
  const layout: Layout = {
    ...given,
    encoding: given.encoding ?? 'ascii',
    lineEnd: given.lineEnd ?? 'lf',
    records: given.records.map((record) => ({
      ...record,
      fields: record.fields.map((field) => ({ ...field, type: field.type ?? 'text' })).sort((a, b) => a.from - b.from),
    })),
  };
  refuseFor(layout.records.flatMap((record, at) => recordFaults(layout, record, at)));
  refuseFor(layout.records.flatMap((record) => record.fields.flatMap((field) => fieldFaults(layout, record, field))));
  return layout;
}
