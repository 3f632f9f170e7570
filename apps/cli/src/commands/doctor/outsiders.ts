import { openRemote } from '@fisc/file-exchange';
import { countBrokers } from '@fisc/messaging';
import { messageOf } from '@fisc/problems';
import type { Endpoint, Settings } from '@fisc/settings';
import { Log } from '@fisc/telemetry';
import { OpenIdProvider } from '../../../../access/src';
import { type Check, check, type Finding, ok, skipped, warning } from './check';

/** It only lists: a trial file in a bank's folder would be collected. */
function checkEndpoint(name: string, prefix: string, endpoint: Endpoint, folders: string[], ifUnset: Finding) {
  return check(name, `Check ${prefix}_URL, its host key, its credentials and its folders.`, async () => {
    const remote = openRemote(endpoint);
    if (!remote) return [ifUnset];
    try {
      for (const folder of folders) {
        await remote.list(folder).catch((error: unknown) => {
          throw new Error(`"${folder}" cannot be listed: ${messageOf(error)}`);
        });
      }
      return [ok(`It answers, and has ${folders.map((folder) => `"${folder}"`).join(' and ')}.`)];
    } finally {
      await remote.close();
    }
  });
}

export function checkOutsiders(settings: Settings): Promise<Check[]>[] {
  const { kafka, bank, spi, settlement, access } = settings;
  const unreachable = (setting: string) => warning(`${setting} is not set, so its files will wait.`);
  return [
    check('broker', 'Check KAFKA_BROKERS and the FISC_KAFKA_ settings for TLS and SASL.', async () => {
      if (!kafka.brokers) return [skipped('KAFKA_BROKERS is not set, so events are handled in process.')];
      return [ok(`Kafka answers. Brokers: ${await countBrokers(settings, Log.create('silent'))}.`)];
    }),
    checkEndpoint('bank', 'FISC_BANK', bank, [bank.outboundFolder, bank.inboundFolder], unreachable('FISC_BANK_URL')),
    checkEndpoint('saas', 'FISC_SAAS', spi, [spi.outboundFolder], unreachable('FISC_SAAS_URL')),
    checkEndpoint(
      'portal',
      'FISC_PORTAL',
      settlement,
      [settlement.inboundFolder],
      skipped('FISC_PORTAL_URL is not set, so payments come only by the API.'),
    ),
    check('sign-in', 'Check FISC_OIDC_ISSUER and FISC_OIDC_CLIENT_ID.', async () => {
      if (!access.issuer) return [skipped('FISC_OIDC_ISSUER is not set, so staff sign in with API keys.')];
      await new OpenIdProvider(access).discover();
      return [ok('The OpenID provider answers.')];
    }),
  ];
}
