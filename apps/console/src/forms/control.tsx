import { textOf } from '../api/row';
import { wordFor } from '../format/words';
import type { Field, FieldKind } from './fields';
import { PayeePicker } from './payee-picker';

const INPUT_TYPES: Partial<Record<FieldKind, string>> = { date: 'date', month: 'month', time: 'datetime-local' };

interface ControlProps {
  field: Field;
  value: unknown;
  onChange: (value: unknown) => void;
  /** The id, name and description of the input itself. */
  attributes: object;
  /** What an empty choice is called. */
  blank?: string;
}

/** The input of one plain field. */
export function Control({ field, value, onChange, attributes, blank = '' }: ControlProps) {
  const typed = {
    ...attributes,
    value: textOf(value),
    onChange: ({ target }: { target: { value: string } }) => onChange(target.value),
  };
  switch (field.kind) {
    case 'payee':
      return <PayeePicker value={textOf(value)} onChange={onChange} attributes={attributes} />;
    case 'flag':
      return (
        <input
          {...attributes}
          type="checkbox"
          checked={value === true}
          onChange={({ target }) => onChange(target.checked)}
        />
      );
    case 'paragraph':
      return <textarea {...typed} rows={2} />;
    case 'choice':
      return (
        <select {...typed}>
          <option value="">{blank}</option>
          {field.options.map((option) => (
            <option key={option} value={option}>
              {wordFor(option)}
            </option>
          ))}
        </select>
      );
    case 'money':
      return (
        <span className="money">
          <input {...typed} inputMode="decimal" autoComplete="off" placeholder="0.00" />
        </span>
      );
    default:
      return <input {...typed} type={INPUT_TYPES[field.kind] ?? 'text'} autoComplete="off" />;
  }
}
