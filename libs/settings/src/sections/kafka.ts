import { z } from 'zod';
import { flag, listOf, optional, secret, section, setting, text, whole } from '../setting';

const SASL_MECHANISMS = ['plain', 'scram-sha-256', 'scram-sha-512'] as const;

export const kafkaSettings = section('Kafka', {
  brokers: optional(
    'KAFKA_BROKERS',
    listOf(z.string().regex(/:\d+$/, 'expected HOST:PORT')),
    'HOST:PORT, separated by commas. Without it, events are handled in process.',
  ),
  prefix: setting(
    'FISC_KAFKA_PREFIX',
    z.string().regex(/^[\w.-]+$/),
    'fisc',
    'Starts the names of topics and consumer groups.',
  ),
  partitions: setting('FISC_KAFKA_PARTITIONS', whole(1), '6', 'Partitions of a topic that Fisc creates.'),
  replicationFactor: optional(
    'FISC_KAFKA_REPLICATION_FACTOR',
    whole(1),
    'Replicas of a topic that Fisc creates. The default is three, or the number of brokers if that is less.',
  ),
  retentionDays: setting(
    'FISC_KAFKA_RETENTION_DAYS',
    whole(1),
    '30',
    'Retention of a topic that Fisc creates. No service may be down for longer.',
  ),
  sessionSeconds: setting(
    'FISC_KAFKA_SESSION_SECONDS',
    whole(1),
    '30',
    "How long a dead replica's partitions wait before another takes them.",
  ),
  tls: setting('FISC_KAFKA_TLS', flag, 'false', 'Connect by TLS.'),
  certificateAuthority: optional(
    'FISC_KAFKA_CA',
    text,
    "The PEM certificate that signs the brokers'. Setting it turns TLS on.",
  ),
  saslMechanism: setting(
    'FISC_KAFKA_SASL_MECHANISM',
    z.enum(SASL_MECHANISMS),
    'scram-sha-512',
    `One of ${SASL_MECHANISMS.join(', ')}.`,
  ),
  username: optional('FISC_KAFKA_USERNAME', text, 'Setting it turns SASL on.'),
  password: secret('FISC_KAFKA_PASSWORD', text, 'The SASL password.'),
});
