import type { Catalog, Description, Field } from '../catalog';
import type { Fault, Source } from '../source';
import { appOf, type Statement } from '../statements';
import { wordsOf } from '../table-uses';
import { misfitsOf, misfitsOfRow } from './row-types';

/** The sandbox also makes its users. Code outside the services runs in whichever schema it is given. */
export function schemasFor(app: string | undefined, schemas: string[]): string[] {
  if (app === 'sandbox') return [app, 'access'];
  return app && schemas.includes(app) ? [app] : schemas;
}

/** Text without parameters may hold several commands, which PostgreSQL takes only one at a time for a description. */
async function describeIn(catalog: Catalog, schema: string, text: string): Promise<Description> {
  const ends = text.includes('$1') ? [] : wordsOf(text).filter((word) => word.text === ';');
  let start = 0;
  for (const { offset } of ends) {
    const description = await catalog.describe(schema, text.slice(start, offset).padStart(offset));
    if ('error' in description || !text.slice(offset + 1).trim()) return description;
    start = offset + 1;
  }
  return catalog.describe(schema, text.slice(start).padStart(text.length));
}

async function describe(catalog: Catalog, schemas: string[], { app, sql }: Statement): Promise<Description> {
  const refusals: Description[] = [];
  for (const schema of schemasFor(app, schemas)) {
    const description = await describeIn(catalog, schema, sql.text);
    if ('fields' in description) return description;
    refusals.push(description);
  }
  return refusals[0] ?? { fields: [] };
}

/**
 * A condition on one column often rules out a null in another, as `method = 'warrant'` does in `expires_on`. So nulls
 * count only where the statement picks the table's rows by nothing but their keys.
 */
function nullsOf(catalog: Catalog, { sql }: Statement): (field: Field) => boolean {
  const words = wordsOf(sql.text).map(({ text }) => text);
  const start = words.findIndex((word) => ['where', 'on', 'using', 'set', 'into'].includes(word));
  const conditions = new Set(start < 0 ? [] : words.slice(start));
  return ({ column }) =>
    !catalog.columns.some(
      ({ schema, table, name, isKey }) =>
        schema === column?.schema && table === column.table && !isKey && conditions.has(name),
    );
}

export async function checkStatement(
  source: Source,
  catalog: Catalog,
  schemas: string[],
  statement: Statement,
): Promise<Fault[]> {
  const { at, sql, row, app } = statement;
  if (sql.gap) {
    const { path, line } = source.placeOf(sql.gap);
    const what = `${sql.gap.getText().replace(/\s+/g, ' ').slice(0, 50)} (${path}:${line})`;
    const message = `the row type cannot be checked, because ${what} is known only at run time. Build the statement from constants, parameters and functions that return Sql.`;
    return row ? [source.faultAt(at, message)] : [];
  }
  const description = await describe(catalog, schemas, statement);
  if ('error' in description) {
    const fault = source.faultAt(at, `PostgreSQL refuses the statement: ${description.error}`);
    const place = description.offset === undefined ? fault : sql.placeAt(description.offset);
    return [appOf(place.path) === app ? { ...fault, ...place } : fault];
  }
  if (!row) return [];
  const [first] = description.fields;
  const misfits = !row.isFirstColumn
    ? misfitsOfRow(source, row.type, description.fields, nullsOf(catalog, statement))
    : first
      ? misfitsOf(source, 'the value', row.type, first, nullsOf(catalog, statement))
      : ['the statement gives no column. Select or return one.'];
  return misfits.map((message) => source.faultAt(at, message));
}
