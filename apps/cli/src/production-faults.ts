import { MONEY_SERVICES, type MoneyService } from '@fisc/contracts';
import type { Settings } from '@fisc/settings';
import { SANDBOX_SECRET_PREFIX } from '../../sandbox/src/secrets';

/** What keeps these services from running for real with these settings. */
export function productionFaults({ database, kafka }: Settings, services: readonly MoneyService[]): string[] {
  const isPartial = services.length < MONEY_SERVICES.length;
  return [
    !database.encryptionKey && 'FISC_ENCRYPTION_KEY: is missing. `fisc init` makes one.',
    database.encryptionKey?.startsWith(SANDBOX_SECRET_PREFIX) &&
      "FISC_ENCRYPTION_KEY: is a sandbox's. `fisc init` makes a real one.",
    isPartial &&
      !kafka.brokers &&
      'KAFKA_BROKERS: is missing, so events could not reach the services in other processes.',
    isPartial && !database.url && 'DATABASE_URL: is missing, and the embedded database serves only one process.',
  ].filter((fault) => typeof fault === 'string');
}
