import { type Database, rawSql, type Sql, sql } from '@fisc/database';
import type { Vault } from './vault';

const PAGES_PER_STEP = 50;
/** A value of bytes is a chunk of a file, of up to a megabyte. */
const ROWS_PER_UPDATE = { text: 500, bytea: 4 };

/** Its names are quoted by the database. */
export interface SealedColumn {
  table: string;
  column: string;
  type: 'text' | 'bytea';
  isAppendOnly: boolean;
}

export const sealedColumnsOf = (database: Database): Promise<SealedColumn[]> =>
  database.rows(sql`
    SELECT c.oid::regclass::text AS "table", quote_ident(a.attname) AS "column", t.typbasetype::regtype::text AS type,
      EXISTS (SELECT FROM pg_trigger WHERE tgrelid = c.oid AND tgfoid = 'forbid_change'::regproc
        AND pg_get_triggerdef(oid) ~ 'UPDATE ON|UPDATE OR' AND tgqual IS NULL) AS is_append_only
    FROM pg_attribute a JOIN pg_class c ON c.oid = a.attrelid JOIN pg_type t ON t.oid = a.atttypid
    WHERE c.relkind = 'r' AND t.oid IN ('sealed_text'::regtype, 'sealed_bytes'::regtype)
    ORDER BY 1, 2`);

function isStale({ column, type }: SealedColumn, { keys }: Vault): Sql {
  const start = type === 'text' ? `decode(left(${column}, 4), 'base64')` : `substring(${column} FOR 2)`;
  return sql`${rawSql(`get_byte(${start}, 0) * 256 + get_byte(${start}, 1)`)} <> ${keys.sealing}`;
}

/** How many values are sealed with an older key than the vault's. */
export async function countStale(database: Database, vault: Vault, column: SealedColumn): Promise<number> {
  const query = sql`SELECT count(*) FROM ${rawSql(column.table)} WHERE ${isStale(column, vault)}`;
  return (await database.one<{ count: number }>(query)).count;
}

/** Seals a column's older values again, in one pass of short transactions. Answers how many it changed. */
export async function reseal(database: Database, vault: Vault, column: SealedColumn): Promise<number> {
  const { pages } = await database.one<{ pages: number }>(
    sql`SELECT pg_relation_size(${column.table}::regclass) / current_setting('block_size')::int AS pages`,
  );
  let changed = 0;
  for (let page = 0; page < pages; page += PAGES_PER_STEP) {
    const places = await database.column<string>(sql`
      SELECT ctid::text FROM ${rawSql(column.table)}
      WHERE ctid >= ${`(${page},0)`}::tid AND ctid < ${`(${page + PAGES_PER_STEP},0)`}::tid AND ${isStale(column, vault)}`);
    while (places.length > 0) {
      changed += await resealRows(database, vault, column, places.splice(0, ROWS_PER_UPDATE[column.type]));
    }
  }
  return changed;
}

/** A row that is in use is left for the next pass, so that a rotation never waits for business or deadlocks with it. */
function resealRows(database: Database, vault: Vault, sealed: SealedColumn, places: string[]): Promise<number> {
  const [table, column, type] = [sealed.table, sealed.column, sealed.type].map(rawSql);
  return database.transaction(async (session) => {
    const rows = await session.rows<{ place: string; value: string | Buffer }>(sql`
      SELECT ctid::text AS place, ${column} AS value FROM ${table}
      WHERE ctid = ANY(${places}::tid[]) AND ${isStale(sealed, vault)} FOR NO KEY UPDATE SKIP LOCKED`);
    const locked = rows.map(({ place }) => place);
    const values = rows.map(({ value }) =>
      typeof value === 'string' ? vault.seal(vault.open(value)) : vault.sealBytes(vault.openBytes(value)),
    );
    return session.execute(sql`
      UPDATE ${table} t SET ${column} = new.value FROM unnest(${locked}::tid[], ${values}::${type}[]) AS new (place, value)
      WHERE t.ctid = ANY(${locked}::tid[]) AND t.ctid = new.place`);
  });
}
