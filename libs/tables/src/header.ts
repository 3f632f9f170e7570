import { toAscii } from '@fisc/text';
import type { Columns } from './columns';
import { ROWS_ABOVE_HEADER, type SheetRow } from './sheets/sheet';

export interface Header {
  row: SheetRow;
  /** The key of the column under each heading, where it is a known one. */
  keys: (string | undefined)[];
  known: number;
  missing: string[];
}

/** `Charge ID`, `charge_id` and `chargeId` are one heading. */
function normalise(heading: string): string {
  return toAscii(heading)
    .toLowerCase()
    .replace(/\((usd|dollars|%|optional|required)\)/g, '')
    .replace(/#|\b(no|num|nbr)\b\.?\s*$/, 'number')
    .replace(/^\s*%\s*$/, 'percent')
    .replace(/[^a-z0-9]/g, '');
}

/** `amountCents` → `amount`, `chargeId` → `charge id` */
export const headingOf = (key: string): string =>
  key.replace(/Cents$/, '').replace(/(?<=[a-z])[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);

function keysByHeading(columns: Columns): Map<string, string> {
  const aliases = Object.entries(columns).flatMap(([key, { aliases }]) =>
    [headingOf(key), ...aliases].map((alias) => [normalise(alias), key] as const),
  );
  return new Map([...aliases, ...Object.keys(columns).map((key) => [normalise(key), key] as const)]);
}

/** The first of the top rows that names the most columns. */
export function findHeader(rows: SheetRow[], columns: Columns): Header | undefined {
  const byHeading = keysByHeading(columns);
  let best: Header | undefined;
  for (const row of rows.slice(0, ROWS_ABOVE_HEADER + 1)) {
    const keys = row.cells.map((heading) => byHeading.get(normalise(heading)));
    const known = new Set(keys.filter(Boolean)).size;
    if (known <= (best?.known ?? 0)) continue;
    const missing = Object.keys(columns).filter((key) => columns[key]?.required && !keys.includes(key));
    best = { row, keys, known, missing };
  }
  return best;
}
