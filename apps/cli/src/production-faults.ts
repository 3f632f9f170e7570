import { MONEY_SERVICES, type MoneyService } from '@fisc/contracts';
import { sql } from '@fisc/database';
import { type Endpoint, type Environment, SANDBOX_SECRET_PREFIX, type Settings, unknownNames } from '@fisc/settings';
import { isSandboxFolder } from './sandbox-folder';
import { withConnection } from './with-database';

const LOOPBACK = ['localhost', '127.0.0.1', '[::1]'];

const isUnprotected = (url: string | undefined) =>
  /^http:/i.test(url ?? '') && !LOOPBACK.includes(new URL(url ?? '').hostname);

function endpointFaults(prefix: string, { url, hostKey, password, privateKey }: Endpoint) {
  if (!url || new URL(url).protocol !== 'sftp:') return [];
  return [
    !hostKey &&
      `${prefix}_HOST_KEY: is missing, so any host could pose as this one. Ask its owner for the fingerprint.`,
    !password && !privateKey && `${prefix}_PRIVATE_KEY: is missing. Set it, or ${prefix}_PASSWORD.`,
  ];
}

function signInFaults({ issuer, publicUrl, clientId, groupRules }: Settings['access']) {
  const needed = { FISC_PUBLIC_URL: publicUrl, FISC_OIDC_CLIENT_ID: clientId, FISC_OIDC_GROUPS: groupRules };
  return [
    ...Object.entries(needed).map(
      ([name, value]) =>
        issuer !== undefined && !value && `${name}: is missing, and sign-in by OpenID Connect needs it.`,
    ),
    isUnprotected(issuer) && 'FISC_OIDC_ISSUER: must be https, except on loopback.',
    isUnprotected(publicUrl) && 'FISC_PUBLIC_URL: must be https, except on loopback, or sessions could be overheard.',
  ];
}

/** A sandbox's database has users whose keys lie readable in a folder, and payments that never happened. */
export async function sandboxFaults(settings: Settings): Promise<string[]> {
  const { dataFolder } = settings.server;
  if (!settings.database.url) {
    return isSandboxFolder(dataFolder) ? [`FISC_DATA: ${dataFolder} is a sandbox's folder. Choose another.`] : [];
  }
  const isSandbox = await withConnection(settings, (database) =>
    database.first(sql`SELECT FROM pg_namespace WHERE nspname = 'sandbox'`),
  );
  return isSandbox ? ['DATABASE_URL: a sandbox has used this database. Choose an empty one.'] : [];
}

/** A misspelt name leaves its setting at the default: no PGP key for the bank, say. */
export const misspeltNames = (env: Environment): string[] =>
  unknownNames(env).map(
    ({ name, closest }) => `${name}: is not a setting. ${closest ? `Did you mean ${closest}?` : 'Remove it.'}`,
  );

/** What keeps these services from running for real with these settings. */
export function productionFaults(settings: Settings, services: readonly MoneyService[]): string[] {
  const { database, kafka } = settings;
  const isPartial = services.length < MONEY_SERVICES.length;
  return [
    !database.encryptionKey && 'FISC_ENCRYPTION_KEY: is missing. `fisc init` makes one.',
    database.encryptionKey?.startsWith(SANDBOX_SECRET_PREFIX) &&
      "FISC_ENCRYPTION_KEY: is a sandbox's. `fisc init` makes a real one.",
    database.previousEncryptionKeys?.some((key) => key.startsWith(SANDBOX_SECRET_PREFIX)) &&
      "FISC_PREVIOUS_ENCRYPTION_KEYS: holds a sandbox's key.",
    ...endpointFaults('FISC_BANK', settings.bank),
    ...endpointFaults('FISC_SAAS', settings.spi),
    ...endpointFaults('FISC_PORTAL', settings.settlement),
    ...signInFaults(settings.access),
    isPartial &&
      !kafka.brokers &&
      'KAFKA_BROKERS: is missing, so events could not reach the services in other processes.',
    isPartial && !database.url && 'DATABASE_URL: is missing, and the embedded database serves only one process.',
  ].filter((fault) => typeof fault === 'string');
}
