import { resolve } from 'node:path';
import { MONEY_SERVICES } from '@fisc/contracts';
import { EmbeddedDatabase } from '@fisc/embedded-database';
import { Host } from '@fisc/service';
import { loadSettings, SettingsError } from '@fisc/settings';
import { Log } from '@fisc/telemetry';
import { loadServiceModules } from '../../../services/src';
import { keepHeapSmall } from '../keep-heap-small';
import { misspeltNames, productionFaults, sandboxFaults } from '../production-faults';
import { stopRequested } from '../stop-requested';
import { withDatabase } from '../with-database';

export async function runServe(named: string[]): Promise<void> {
  keepHeapSmall();
  const stopped = stopRequested();
  const services = MONEY_SERVICES.filter((service) => named.length === 0 || named.includes(service));
  const given = loadSettings(process.env);
  const faults = productionFaults(given, services);
  if (faults.length === 0) faults.push(...(await sandboxFaults(given)));
  if (faults.length > 0) throw new SettingsError(faults);
  const log = Log.create(given.server.logLevel);
  // No refusal, since the name may be a setting of the next release, during an upgrade.
  for (const fault of misspeltNames(process.env)) log.warn(fault);
  if (!given.database.url && !EmbeddedDatabase.existsIn(given.server.dataFolder)) {
    log.warn('FISC_DATA holds no database, so an empty one is made', { folder: resolve(given.server.dataFolder) });
  }

  await withDatabase(process.env, 'own', async (settings) => {
    const host = await Host.create({ settings, services: await loadServiceModules(services) });
    await host.start();
    log.info('Fisc is serving', { url: host.url, services });
    await stopped;
    await host.close();
  });
}
