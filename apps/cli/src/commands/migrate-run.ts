import { MONEY_SERVICES } from '@fisc/contracts';
import type { Database } from '@fisc/database';
import { connectToSchema, definitionOf } from '@fisc/service';
import type { Settings } from '@fisc/settings';
import { loadServiceModules } from '../../../services/src';
import type { DataFlags } from '../data-command';
import { findExistingPlace } from '../installation';
import { print } from '../output';
import { withDatabase } from '../with-database';

/** Visits each service's schema as it is. It needs no encryption key. */
export async function forEachSchema<T>(settings: Settings, visit: (database: Database) => Promise<T>): Promise<T[]> {
  const results: T[] = [];
  for (const module of await loadServiceModules(MONEY_SERVICES)) {
    const database = await connectToSchema(settings, definitionOf(module));
    results.push(await visit(database).finally(() => database.close()));
  }
  return results;
}

export async function migrate(flags: DataFlags): Promise<void> {
  const { env } = await findExistingPlace(flags);
  const schemas = await withDatabase(env, 'share', (settings) =>
    forEachSchema(settings, async (database) => ({ schema: database.schema, applied: await database.migrate() })),
  );
  const lines = schemas.map(
    ({ schema, applied }) => `${schema}: ${applied.length > 0 ? `${applied.length} applied` : 'up to date'}`,
  );
  print(flags, { schemas }, ...lines);
}
