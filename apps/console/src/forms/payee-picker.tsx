import { type KeyboardEvent, useId, useState } from 'react';
import type { Page } from '../api/client';
import { useRead } from '../api/hooks';
import { fill, type Row, textOf } from '../api/row';
import { Badge } from '../ui/layout';

interface PickerProps {
  value: string;
  onChange: (id: string) => void;
  attributes: object;
}

const nameOf = (payee: Row) => fill('{name} ({vendorNumber} {mailCode})', payee);

/** Finds a payee by name or vendor number, and gives its id. */
export function PayeePicker({ value, onChange, attributes }: PickerProps) {
  const listId = useId();
  const [typed, setTyped] = useState('');
  const [active, setActive] = useState(0);
  const isSearching = !value && typed.trim() !== '';
  const found = useRead<Page>('/v1/payees', { q: typed.trim(), limit: '8' }, isSearching);
  const chosen = useRead(`/v1/payees/${value}`, {}, value !== '');
  const payees = isSearching ? (found.data?.data ?? []) : [];

  function onKeyDown(event: KeyboardEvent) {
    const step = { ArrowDown: 1, ArrowUp: -1, Enter: 0 }[event.key];
    if (step === undefined || payees.length === 0) return;
    event.preventDefault();
    if (step === 0) onChange(textOf(payees[active]?.id));
    else setActive((active + step + payees.length) % payees.length);
  }

  return (
    <div className="picker">
      <input
        {...attributes}
        role="combobox"
        autoComplete="off"
        placeholder="Name or vendor number"
        aria-expanded={payees.length > 0}
        aria-controls={listId}
        aria-activedescendant={payees.length > 0 ? `${listId}${active}` : undefined}
        value={value && chosen.data ? nameOf(chosen.data) : typed}
        onKeyDown={onKeyDown}
        onChange={({ target }) => {
          setTyped(target.value);
          setActive(0);
          onChange('');
        }}
      />
      <ul id={listId} role="listbox" aria-label="Payees" hidden={payees.length === 0}>
        {payees.map((payee, index) => (
          <li
            key={textOf(payee.id)}
            id={`${listId}${index}`}
            role="option"
            aria-selected={index === active}
            onMouseDown={() => onChange(textOf(payee.id))}
          >
            {nameOf(payee)} {payee.achStatus !== 'none' && <Badge status={textOf(payee.achStatus)} />}
          </li>
        ))}
      </ul>
      {isSearching && found.data?.data.length === 0 && <small>No payee has that name or number.</small>}
      {isSearching && found.error && <small>{found.error.message}</small>}
    </div>
  );
}
