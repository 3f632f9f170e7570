import { useId, useState } from 'react';
import { isRow, type Row, rowsOf, textOf } from '../api/row';
import { dollars, parseDollars, sumCents } from '../format/money';
import { wordFor } from '../format/words';
import { Control } from './control';
import { draftOf, type Errors, isUntouched } from './draft';
import type { Field } from './fields';

interface InputProps {
  field: Field;
  path: string;
  value: unknown;
  errors: Errors;
  onChange: (value: unknown) => void;
}

function Problem({ id, message }: { id?: string; message: string | undefined }) {
  return message ? (
    <small id={id} className="problem">
      {message.replace(/^is required$/, 'Required').replace(/^./, (first) => first.toUpperCase())}
    </small>
  ) : null;
}

/** `cellLabel` names an input in a table, where the column's heading stands in for a visible label. */
function Plain({ field, path, value, errors, onChange, cellLabel }: InputProps & { cellLabel?: string }) {
  const id = useId();
  const error = errors[path];
  const attributes = {
    id,
    'aria-label': cellLabel,
    'aria-required': field.isRequired,
    'aria-invalid': error !== undefined,
    'aria-describedby': `${id}problem ${id}hint`,
  };
  return (
    <div className={`field is-${field.kind}`}>
      {!cellLabel && (
        <label htmlFor={id} className={field.isRequired || field.kind === 'flag' ? undefined : 'optional'}>
          {field.label}
        </label>
      )}
      <Control field={field} value={value} onChange={onChange} attributes={attributes} />
      <Problem id={`${id}problem`} message={error} />
      {!cellLabel && field.hint && <small id={`${id}hint`}>{field.hint}</small>}
    </div>
  );
}

function Choices({ field, value, onChange }: InputProps) {
  const chosen: unknown[] = Array.isArray(value) ? value : [];
  const toggle = (option: string) => field.options.filter((each) => chosen.includes(each) !== (each === option));
  return (
    <div className="choices">
      {field.options.map((option) => (
        <label key={option}>
          <input type="checkbox" checked={chosen.includes(option)} onChange={() => onChange(toggle(option))} />
          {wordFor(option)}
        </label>
      ))}
    </div>
  );
}

function Rows({ field, path, value, errors, onChange }: InputProps) {
  const rows = rowsOf(value);
  const parts = field.parts.filter(({ parts }) => parts.length === 0);
  const total = sumCents(rows.map((row) => parseDollars(textOf(row.amountCents))));
  return (
    <>
      <table className="lines" hidden={rows.length === 0}>
        <thead>
          <tr>
            {parts.map(({ name, label, isRequired }) => (
              <th key={name} scope="col" className={isRequired ? 'required' : undefined}>
                {label}
              </th>
            ))}
            <td />
          </tr>
        </thead>
        <tbody>
          {rows.map((row, i) => (
            <tr key={i}>
              {parts.map((part) => (
                <td key={part.name}>
                  <Plain
                    field={part}
                    cellLabel={`${part.label}, line ${i + 1}`}
                    path={`${path}[${i}].${part.name}`}
                    value={row[part.name]}
                    errors={errors}
                    onChange={(typed) => onChange(rows.with(i, { ...row, [part.name]: typed }))}
                  />
                </td>
              ))}
              <td>
                <button
                  type="button"
                  className="plain"
                  aria-label={`Remove line ${i + 1}`}
                  onClick={() => onChange(rows.toSpliced(i, 1))}
                >
                  ×
                </button>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      <div className="under-lines">
        <button
          type="button"
          className="button small"
          disabled={rows.length === field.mostRows}
          onClick={() => onChange([...rows, draftOf(field.parts)])}
        >
          Add a line
        </button>
        {parts.some(({ name }) => name === 'amountCents') && <output>Lines add up to {dollars(total)}</output>}
      </div>
    </>
  );
}

const focusFirst = (group: HTMLElement | null) => group?.querySelector<HTMLElement>('input, select')?.focus();

/** An optional group stays folded until it is wanted. */
function Input(props: InputProps) {
  const { field, path, value, errors, onChange } = props;
  const [wasFolded] = useState(field.kind === 'group' && !field.isRequired && isUntouched(value));
  const [isOpen, setOpen] = useState(!wasFolded);
  if (!['group', 'rows', 'choices'].includes(field.kind)) return <Plain {...props} />;
  if (!isOpen) {
    return (
      <div className="folded">
        <button type="button" className="button small" onClick={() => setOpen(true)}>
          Add: {field.label}
        </button>
        <small>{field.hint}</small>
      </div>
    );
  }
  return (
    <fieldset ref={wasFolded ? focusFirst : undefined}>
      <legend className={field.isRequired ? undefined : 'optional'}>{field.label}</legend>
      {field.hint && <small>{field.hint}</small>}
      {field.kind === 'rows' && <Rows {...props} />}
      {field.kind === 'choices' && <Choices {...props} />}
      {field.kind === 'group' && (
        <Inputs
          fields={field.parts}
          prefix={`${path}.`}
          draft={isRow(value) ? value : {}}
          errors={errors}
          onChange={onChange}
        />
      )}
      <Problem message={errors[path]} />
    </fieldset>
  );
}

interface InputsProps {
  fields: Field[];
  draft: Row;
  errors: Errors;
  onChange: (draft: Row) => void;
  prefix?: string;
}

export function Inputs({ fields, draft, errors, onChange, prefix = '' }: InputsProps) {
  return (
    <div className="inputs">
      {fields.map((field) => (
        <Input
          key={field.name}
          field={field}
          path={prefix + field.name}
          value={draft[field.name]}
          errors={errors}
          onChange={(value) => onChange({ ...draft, [field.name]: value })}
        />
      ))}
    </div>
  );
}
