import { MONEY_SERVICES } from '@fisc/contracts';
import { Host } from '@fisc/service';
import { loadSettings, SettingsError } from '@fisc/settings';
import { Log } from '@fisc/telemetry';
import { loadServiceModules } from '../../../sandbox/src/service-modules';
import { productionFaults, sandboxFaults } from '../production-faults';
import { stopRequested } from '../stop-requested';
import { withDatabase } from '../with-database';

export async function runServe(named: string[]): Promise<void> {
  const stopped = stopRequested();
  const services = MONEY_SERVICES.filter((service) => named.length === 0 || named.includes(service));
  const given = loadSettings(process.env);
  const faults = productionFaults(given, services);
  if (faults.length === 0) faults.push(...(await sandboxFaults(given)));
  if (faults.length > 0) throw new SettingsError(faults);

  await withDatabase(process.env, 'own', async (settings) => {
    const host = await Host.create({ settings, services: await loadServiceModules(services) });
    await host.start();
    Log.create(settings.server.logLevel).info('Fisc is serving', { url: host.url, services });
    await stopped;
    await host.close();
  });
}
