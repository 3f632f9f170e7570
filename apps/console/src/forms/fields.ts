import type { Schema } from '../api/routes';
import { labelOf, plainWords } from '../format/words';
import type { FormHints } from '../pages/page';

export type FieldKind =
  | 'text'
  | 'paragraph'
  | 'money'
  | 'whole'
  | 'date'
  | 'month'
  | 'time'
  | 'flag'
  | 'choice'
  | 'choices'
  | 'list'
  | 'payee'
  | 'group'
  | 'rows';

export interface Field {
  name: string;
  label: string;
  kind: FieldKind;
  isRequired: boolean;
  hint?: string;
  options: string[];
  /** Of a group, or of each row. */
  parts: Field[];
  mostRows?: number;
}

const PARAGRAPH_LENGTH = 300;

/** Of several allowed shapes, a form offers the one with the most structure. */
function shapeOf(schema: Schema): Schema {
  const shapes = (schema.anyOf ?? schema.oneOf ?? []).filter(({ type }) => type !== 'null');
  const shape = shapes.find(({ properties }) => properties) ?? shapes[0];
  return shape ? { ...shapeOf(shape), description: schema.description ?? shape.description } : schema;
}

function kindOf(name: string, { type, format, items, properties, maxLength = 0, enum: options }: Schema): FieldKind {
  if (name === 'payeeId') return 'payee';
  if (name.endsWith('Cents')) return 'money';
  if (properties) return 'group';
  if (items) return shapeOf(items).properties ? 'rows' : items.enum ? 'choices' : 'list';
  if (options) return 'choice';
  if (type === 'boolean') return 'flag';
  if (type === 'integer') return 'whole';
  if (format === 'month') return 'month';
  if (format === 'date' || format === 'date-time') return format === 'date' ? 'date' : 'time';
  return maxLength >= PARAGRAPH_LENGTH ? 'paragraph' : 'text';
}

/** A form's fields, from the API's description of a body or a query. */
export function fieldsOf(schema: Schema, { fields, without = [], flags = [] }: FormHints = {}): Field[] {
  const { properties = {}, required = [] } = shapeOf(schema);
  return (fields ?? Object.keys(properties)).flatMap((entry) => {
    const [name = '', label = labelOf(name)] = entry.split(':');
    const property = properties[name];
    if (!property || without.includes(name)) return [];
    const shape = shapeOf(property);
    const inner = without.filter((path) => path.startsWith(`${name}.`)).map((path) => path.slice(name.length + 1));
    return {
      name,
      label,
      kind: flags.includes(name) ? 'flag' : kindOf(name, shape),
      isRequired: required.includes(name),
      hint: shape.description && plainWords(shape.description),
      options: shape.enum ?? shape.items?.enum ?? [],
      parts: fieldsOf(shape.items ?? shape, { without: inner }),
      mostRows: shape.maxItems,
    };
  });
}
