import { z } from 'zod';
import { listOf, optional, secret, section, setting, text, whole } from '../setting';

const encryptionKey = z
  .string()
  .min(32, 'expected at least 32 random characters, such as from `openssl rand -base64 32`');

export const databaseSettings = section('Database and encryption', {
  url: secret(
    'DATABASE_URL',
    z.string().regex(/^postgres(ql)?:\/\//, 'expected postgres://USER:PASSWORD@HOST/DATABASE'),
    'PostgreSQL 15 or later. Add `?sslmode=verify-full` for TLS. Without it, the embedded database runs.',
  ),
  certificateAuthority: optional(
    'FISC_DATABASE_CA',
    text,
    "The PEM certificate that signs the database server's. Setting it requires verified TLS.",
  ),
  poolSize: setting(
    'FISC_DATABASE_POOL_SIZE',
    whole(8, 200),
    '16',
    'The most connections that one service opens from one process.',
  ),
  silenceSeconds: setting(
    'FISC_DATABASE_SILENCE_SECONDS',
    whole(1, 3600),
    '10',
    'How long work waits for a connection, or for a database that has fallen silent. A slow statement is not cut.',
  ),
  encryptionKey: secret(
    'FISC_ENCRYPTION_KEY',
    encryptionKey,
    'Unlocks account numbers and stored files. Without it they are lost.',
  ),
  previousEncryptionKeys: secret(
    'FISC_PREVIOUS_ENCRYPTION_KEYS',
    listOf(encryptionKey),
    'Other keys to try, during a rotation.',
  ),
  keyWatchSeconds: setting(
    'FISC_KEY_WATCH_SECONDS',
    whole(1, 20),
    '5',
    'How often a process looks for a new data key.',
  ),
});
