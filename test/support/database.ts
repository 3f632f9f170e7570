import { connect } from 'node:net';
import { json } from 'node:stream/consumers';
import { MONEY_SERVICES } from '@fisc/contracts';
import { newId } from '@fisc/database';
import { definitionOf, openSchema } from '@fisc/service';
import { loadSettings } from '@fisc/settings';
import { SandboxModule } from '../../apps/sandbox/src/sandbox.module';
import { loadServiceModules } from '../../apps/services/src';
import { withClient } from './connections';

const socket = process.env.FISC_TEST_DATABASE_SOCKET;
export const isUnderJest = socket !== undefined;

async function createDatabase(client, serverUrl, template) {
  const name = `test_${newId().replaceAll('-', '')}`;
  await client.query(`CREATE DATABASE ${name} TEMPLATE ${template}`);
  return { name, url: new URL(name, serverUrl).href };
}

/** The template lives only as long as the run, so it is never older than a migration. */
async function makeTemplate(client, serverUrl) {
  // Nothing that this server holds needs to survive a crash.
  for (const setting of ['fsync', 'full_page_writes']) await client.query(`ALTER SYSTEM SET ${setting} = off`);
  await client.query('SELECT pg_reload_conf()');
  const draft = await createDatabase(client, serverUrl, 'template0');
  const settings = loadSettings({ DATABASE_URL: draft.url });
  for (const module of [...(await loadServiceModules(MONEY_SERVICES)), SandboxModule])
    await (await openSchema(settings, definitionOf(module))).close();
  await client.query(`ALTER DATABASE ${draft.name} RENAME TO migrated`);
}

/** The URL of a new database with every service's schema migrated. It is under Jest only, and ends with the run. */
export async function migratedDatabase() {
  const { url, error } = await json(connect(socket));
  if (error) throw new Error(error);
  return withClient(url, async (client) => {
    await client.query('SELECT pg_advisory_lock(0)');
    const { rowCount } = await client.query(`SELECT FROM pg_database WHERE datname = 'migrated'`);
    if (!rowCount) await makeTemplate(client, url);
    return (await createDatabase(client, url, 'migrated')).url;
  });
}

/** Each has over a thousand files, which are slow to remove once they have reached the disk. */
export const dropDatabase = (url) =>
  withClient(new URL('postgres', url).href, (client) =>
    client.query(`DROP DATABASE IF EXISTS ${new URL(url).pathname.slice(1)} WITH (FORCE)`),
  );
