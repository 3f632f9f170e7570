import { Database } from '@fisc/database';
import { EmbeddedDatabase } from '@fisc/embedded-database';
import { messageOf } from '@fisc/problems';
import { type Environment, loadSettings, type Settings } from '@fisc/settings';

/**
 * Runs `work` with settings whose database is up: the one of DATABASE_URL, or else the embedded one, started for
 * the purpose. With `share`, an embedded one that another `fisc` is running is used as it is.
 */
export async function withDatabase<T>(
  env: Environment,
  embedded: 'own' | 'share',
  work: (settings: Settings) => Promise<T>,
): Promise<T> {
  const settings = loadSettings(env);
  if (settings.database.url) return work(settings);
  const workOn = (url: string) => work(loadSettings({ ...env, DATABASE_URL: url }));
  const running = embedded === 'share' && EmbeddedDatabase.runningIn(settings.server.dataFolder);
  if (running) return workOn(running);
  const database = await EmbeddedDatabase.start(settings.server.dataFolder);
  return workOn(database.url).finally(database.stop);
}

/** Looks at the access schema as it is: nothing is migrated or made. */
export async function withConnection<T>(
  { database: connection }: Settings,
  work: (database: Database) => Promise<T>,
): Promise<T> {
  const schema = { name: 'access', entities: [], migrations: [] };
  const database = await Database.open({ ...connection, url: connection.url ?? '' }, schema).catch((error: unknown) => {
    throw new Error(`The database of DATABASE_URL cannot be opened: ${messageOf(error)}`, { cause: error });
  });
  return work(database).finally(() => database.close());
}
