import type { Settings } from '@fisc/settings';
import type { Log } from '@fisc/telemetry';
import { type KafkaConfig, logLevel, type SASLOptions } from 'kafkajs';

export type KafkaSettings = Settings['kafka'];

export const topicOf = ({ prefix }: KafkaSettings, source: string) => `${prefix}.${source}`;
export const groupOf = ({ prefix }: KafkaSettings, service: string) => `${prefix}-${service}`;

export function clientOptions(settings: KafkaSettings, log: Log): KafkaConfig & { brokers: string[] } {
  const {
    brokers = [],
    prefix,
    tls,
    certificateAuthority: ca,
    saslMechanism: mechanism,
    username,
    password,
  } = settings;
  return {
    clientId: prefix,
    brokers,
    ssl: ca ? { ca: [ca] } : tls,
    sasl: username ? ({ mechanism, username, password: password ?? '' } as SASLOptions) : undefined,
    connectionTimeout: 5000,
    // Our own loops try again for ever, so kafkajs need not hold up a shutdown by doing the same.
    retry: { retries: 3, initialRetryTime: 100, maxRetryTime: 1000 },
    logLevel: logLevel.WARN,
    logCreator: () => (entry) => log.debug(entry.log.message, { kafka: entry.namespace, cause: entry.log.error }),
  };
}
