import { EmbeddedDatabase } from '@fisc/embedded-database';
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
