import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { rawSql } from '@fisc/database';
import { EmbeddedDatabase } from '@fisc/embedded-database';
import { withClient } from '../support/connections';

export const RELEASES = join(__dirname, 'releases');
const KEPT_FILES = /^(secrets\.json|clock\.json|bank\/|saas\/)/;
const TYPEORM_TABLE =
  'CREATE TABLE migrations (id serial PRIMARY KEY, "timestamp" bigint NOT NULL, name varchar NOT NULL)';

/** The SQL of each of a schema's migrations, by name and in their order. */
export async function migrationsOf(database) {
  const steps = {};
  for (const step of database.source.migrations.toSorted((a, b) => a.name.slice(-13) - b.name.slice(-13)))
    await step.up({ query: (statements) => void (steps[step.name] = statements) });
  return steps;
}

async function dumpSchema(database) {
  const rows = (text) => database.rows(rawSql(text));
  const tables = {};
  for (const { tablename } of await rows('SELECT tablename FROM pg_tables WHERE schemaname = current_schema'))
    [tables[tablename]] = await database.column(rawSql(`SELECT coalesce(json_agg(t), '[]')::text FROM ${tablename} t`));
  const sequences = await rows(`
    SELECT sequencename AS name, last_value AS last FROM pg_sequences
    WHERE schemaname = current_schema AND last_value IS NOT NULL`);
  return { migrations: await migrationsOf(database), tables, sequences };
}

async function loadSchema(client, name, { migrations, tables, sequences }) {
  await client.query(`CREATE SCHEMA ${name}; SET search_path = ${name}; ${TYPEORM_TABLE}`);
  for (const statements of Object.values(migrations)) await client.query(statements);
  // As a replica it fires no trigger, so the tables load in any order.
  await client.query('SET session_replication_role = replica');
  for (const [table, rows] of Object.entries(tables)) {
    await client.query(`DELETE FROM ${table}`);
    await client.query(
      `INSERT INTO ${table} OVERRIDING SYSTEM VALUE SELECT * FROM json_populate_recordset(NULL::${table}, $1)`,
      [rows],
    );
  }
  await client.query('RESET session_replication_role');
  for (const sequence of sequences) await client.query('SELECT setval($1, $2)', [sequence.name, sequence.last]);
}

/** Stores a sandbox whole: its migrations' own SQL, every row, its files, and what its API answered. */
export async function writeSnapshot(file, { host, folder }, answers) {
  const schemas = {};
  for (const { database } of host.runtimes) schemas[database.schema] = await dumpSchema(database);
  const files = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)))
    .filter((name) => KEPT_FILES.test(name))
    .map((name) => [name, readFileSync(join(folder, name), 'latin1')]);
  writeFileSync(file, gzipSync(JSON.stringify({ schemas, files: Object.fromEntries(files), answers })), { flag: 'wx' });
}

export const readSnapshot = (file) => JSON.parse(gunzipSync(readFileSync(file)).toString());

/** Makes the folder that the release left, with none of today's migrations. */
export async function layOut({ schemas, files }, folder) {
  const server = await EmbeddedDatabase.start(folder);
  await withClient(server.url, async (client) => {
    for (const [name, schema] of Object.entries(schemas)) await loadSchema(client, name, schema);
  }).finally(server.stop);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content, 'latin1');
  }
}
