import { useId, useState } from 'react';
import { useSearchParams } from 'react-router';
import { textOf } from '../api/row';
import { parseDollars, plainDollars } from '../format/money';
import { Control } from '../forms/control';
import type { Field } from '../forms/fields';

/** The query lives in the address, so that a list can be bookmarked, sent to a colleague and gone back to. */
export function useAddressQuery() {
  const [search, setSearch] = useSearchParams();
  const query: Record<string, string> = Object.fromEntries(search);
  const change = (changes: Record<string, string>) =>
    setSearch(
      Object.entries({ ...query, ...changes }).filter(([, value]) => value !== ''),
      { replace: true },
    );
  return [query, change] as const;
}

function Filter({ field, value, onChange }: { field: Field; value: string; onChange: (value: string) => void }) {
  const id = useId();
  const [typed, setTyped] = useState<string>();
  const isMoney = field.kind === 'money';
  const applyTyped = () => {
    if (typed === undefined) return;
    onChange(isMoney ? textOf(parseDollars(typed)) : typed.trim());
    setTyped(undefined);
  };
  // Text counts once it is left or entered, since half a code is refused.
  const isTyped = field.kind !== 'choice' && field.kind !== 'payee';
  return (
    <div
      className={`field filter is-${field.kind} ${field.name === 'q' ? 'is-search' : ''}`}
      onBlur={applyTyped}
      onKeyDown={({ key }) => key === 'Enter' && applyTyped()}
    >
      <label htmlFor={id}>{field.label}</label>
      <Control
        field={field}
        blank={field.isRequired ? '' : 'Any'}
        value={typed ?? (isMoney && /^-?\d+$/.test(value) ? plainDollars(BigInt(value)) : value)}
        attributes={{ id, placeholder: field.name === 'q' ? field.hint?.replace(/\.$/, '') : undefined }}
        onChange={(next) => {
          const text = textOf(next);
          if (isTyped && !(['date', 'month'].includes(field.kind) && /^(19|2\d)\d\d-/.test(text)))
            return setTyped(text);
          setTyped(undefined);
          onChange(text);
        }}
      />
    </div>
  );
}

interface FiltersProps {
  fields: Field[];
  query: Record<string, string | undefined>;
  onChange: (changes: Record<string, string>) => void;
}

export function Filters({ fields, query, onChange }: FiltersProps) {
  return fields.map((field) => (
    <Filter
      key={field.name}
      field={field}
      value={query[field.name] ?? ''}
      onChange={(value) => onChange({ [field.name]: value })}
    />
  ));
}
