import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Environment } from '@fisc/settings';
import { loadSecrets } from './secrets';

export const STATE_ACCOUNT = '1000000001';

/** Working settings, which the environment can change. */
const SANDBOX_DEFAULTS: Environment = {
  FISC_LOG_LEVEL: 'warn',
  FISC_USER_REQUESTS_PER_MINUTE: '0',
  FISC_KEYS_NEED_APPROVAL: 'false',
  FISC_BANK_UPLOADS_NEED_APPROVAL: 'false',
  FISC_SESSION_IDLE_MINUTES: '600',
  FISC_FILE_POLL_SECONDS: '2',
  FISC_FILE_QUIET_MS: '20',
  FISC_BANK_ACCOUNT: STATE_ACCOUNT,
  FISC_BANK_ROUTING_NUMBER: '123456780',
  FISC_ACH_COMPANY_ID: '1999999999',
};

const OUTSIDER_SETTING =
  /^FISC_((BANK|SAAS|PORTAL)_(URL|HOST_KEY|PASSWORD|PRIVATE_KEY|\w*FOLDER|PGP_\w+)|ALERT_AGENCY_EMAILS|ENCRYPTION_KEY)(_FILE)?$/;

/** A sandbox that is started in a shell with production's settings must still never reach the bank, SAAS or an agency. */
const withoutOutsiders = (env: Environment): Environment =>
  Object.fromEntries(Object.entries(env).filter(([name]) => !OUTSIDER_SETTING.test(name)));

/** What the sandbox of this folder makes of an environment. */
export const sandboxSettings = (folder: string, env: Environment): Environment => ({
  ...SANDBOX_DEFAULTS,
  ...withoutOutsiders(env),
  FISC_ENCRYPTION_KEY: loadSecrets(folder).encryptionKey,
});

/** The outsiders' stand-ins, which live in the sandbox's folder. The bank's server gives its own settings. */
export function outsiderSettings(folder: string): Environment {
  for (const path of ['bank/to-bank', 'bank/from-bank', 'saas', 'portal'])
    mkdirSync(join(folder, path), { recursive: true });
  const urlOf = (name: string) => pathToFileURL(join(folder, name)).href;
  return { FISC_SAAS_URL: urlOf('saas'), FISC_PORTAL_URL: urlOf('portal') };
}
