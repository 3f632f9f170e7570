import { z } from 'zod';
import { flag, httpUrl, optional, section, setting, text, whole } from '../setting';

const LOG_LEVELS = ['debug', 'info', 'warn', 'error', 'silent'] as const;
const peerUrl = (service: string) =>
  optional(
    `FISC_${service.toUpperCase()}_URL`,
    httpUrl,
    `Where ${service} answers when it runs in another process. Traces and proofs ask it.`,
  );

export const serverSettings = section('Server', {
  host: setting('FISC_HOST', text, '127.0.0.1', 'The address to listen on.'),
  port: setting('FISC_PORT', whole(0, 65535), '8080', 'The port to listen on. 0 takes a free one.'),
  dataFolder: setting('FISC_DATA', text, '.fisc', 'The folder of the embedded database.'),
  trustedProxies: optional(
    'FISC_TRUSTED_PROXIES',
    text,
    'Addresses or ranges, separated by commas, whose X-Forwarded-For is believed.',
  ),
  logLevel: setting('FISC_LOG_LEVEL', z.enum(LOG_LEVELS), 'info', `One of ${LOG_LEVELS.join(', ')}.`),
  migrateOnStart: setting(
    'FISC_MIGRATE_ON_START',
    flag,
    'true',
    'With false, a service refuses to start until `fisc migrate` has run.',
  ),
  keepRequestsDays: setting('FISC_KEEP_REQUESTS_DAYS', whole(1), '30', 'How long an Idempotency-Key is remembered.'),
  keepEventIdsDays: setting(
    'FISC_KEEP_EVENT_IDS_DAYS',
    whole(1),
    '60',
    "How long a handled event's id is remembered. Keep it above the topics' retention.",
  ),
  settlementUrl: peerUrl('settlement'),
  spiUrl: peerUrl('spi'),
  disbursementUrl: peerUrl('disbursement'),
  reconciliationUrl: peerUrl('reconciliation'),
});
