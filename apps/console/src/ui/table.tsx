import type { ReactNode } from 'react';
import { isBlank, type Row, textOf, valueAt } from '../api/row';
import { dollars, sumCents } from '../format/money';
import { labelOf } from '../format/words';
import { Value } from './value';

/** A field's path, with its own heading after a colon if it needs one: `decideBy:Deadline`. */
export type Column = string;

export function columnOf(column: Column): { path: string; label: string } {
  const [path = '', label = labelOf(path)] = column.split(':');
  return { path, label };
}

export interface Selection {
  chosen: ReadonlySet<string>;
  onChange: (chosen: Set<string>) => void;
  canChoose: (row: Row) => boolean;
  nameOf: (row: Row) => string;
}

interface TableProps {
  label: string;
  rows: Row[];
  columns: Column[];
  /** The amounts to add up, and what to call their row. */
  totals?: { label: string; paths: string[] };
  selection?: Selection;
  /** Makes the first cell the way into the row. */
  open?: (row: Row, cell: ReactNode) => ReactNode;
  actions?: (row: Row) => ReactNode;
}

const LONG_TEXT = 28;

function classOf(rows: Row[], path: string): string | undefined {
  const values = rows.map((row) => valueAt(row, path)).filter((value) => !isBlank(value));
  const isNumber = /Cents$/.test(path) || (typeof values[0] === 'number' && !/^(line|lineNumber|row|year)$/.test(path));
  if (isNumber) return 'number';
  const isLong = (value: unknown) =>
    typeof value === 'object' || (textOf(value).length > LONG_TEXT && / /.test(textOf(value)));
  return values.some(isLong) ? 'prose' : undefined;
}

function Choice({ rows, label, selection }: { rows: Row[]; label: string; selection: Selection }) {
  const ids = rows.filter(selection.canChoose).map((row) => textOf(row.id));
  const isChosen = ids.every((id) => selection.chosen.has(id));
  const others = [...selection.chosen].filter((id) => !ids.includes(id));
  if (ids.length === 0) return null;
  return (
    <input
      type="checkbox"
      aria-label={label}
      checked={isChosen}
      onChange={() => selection.onChange(new Set(isChosen ? others : [...others, ...ids]))}
    />
  );
}

export function Table({ label, rows, columns, totals, selection, open, actions }: TableProps) {
  const shown = columns.map(columnOf).map((column) => ({ ...column, className: classOf(rows, column.path) }));
  return (
    <div className="scroller" role="group" aria-label={label} tabIndex={0}>
      <table>
        <thead>
          <tr>
            {selection && (
              <td className="choice">
                <Choice rows={rows} label="Select all" selection={selection} />
              </td>
            )}
            {shown.map(({ path, label, className }) => (
              <th key={path} scope="col" className={className}>
                {label}
              </th>
            ))}
            {actions && <td className="row-actions" />}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, index) => (
            <tr
              key={`${textOf(row.id)} ${index}`}
              className={selection?.chosen.has(textOf(row.id)) ? 'chosen' : undefined}
            >
              {selection && (
                <td className="choice">
                  <Choice rows={[row]} label={`Select ${selection.nameOf(row)}`} selection={selection} />
                </td>
              )}
              {shown.map(({ path, className }, at) => (
                <td key={path} className={className}>
                  {open && at === 0 ? (
                    open(row, <Value row={row} path={path} isLinked={false} />)
                  ) : (
                    <Value row={row} path={path} />
                  )}
                </td>
              ))}
              {actions && <td className="row-actions">{actions(row)}</td>}
            </tr>
          ))}
        </tbody>
        {totals && totals.paths.length > 0 && (
          <tfoot>
            <tr>
              {selection && <td className="choice" />}
              {shown.map(({ path, className }, at) => (
                <td key={path} className={className}>
                  {totals.paths.includes(path)
                    ? dollars(sumCents(rows.map((row) => valueAt(row, path))))
                    : at === 0 && totals.label}
                </td>
              ))}
              {actions && <td className="row-actions" />}
            </tr>
          </tfoot>
        )}
      </table>
    </div>
  );
}
