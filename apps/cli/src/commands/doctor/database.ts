import { type Database, sql } from '@fisc/database';
import { EmbeddedDatabase } from '@fisc/embedded-database';
import { messageOf } from '@fisc/problems';
import { masterKeysOf } from '@fisc/service';
import type { Settings } from '@fisc/settings';
import { readDataKeys } from '@fisc/vault';
import type { Place } from '../../installation';
import { withConnection, withDatabase } from '../../with-database';
import { forEachSchema } from '../migrate-run';
import { failed, type Finding, ok, warning } from './check';

const OLDEST_VERSION = 15;

export async function examineDatabase({ env, folder, isEmbedded }: Place): Promise<Finding[]> {
  if (isEmbedded && !EmbeddedDatabase.existsIn(folder)) {
    return [warning(`There is none in ${folder} yet. \`fisc init\` makes one; or set DATABASE_URL.`)];
  }
  return withDatabase(env, 'share', async (settings) => [
    ...(await withConnection(settings, examineServer)),
    ...(await forEachSchema(settings, (database) => examineSchema(settings, database))).flat(),
  ]);
}

async function examineServer(database: Database): Promise<Finding[]> {
  const server = await database.one<{ version: number; isDurable: boolean; isUtf8: boolean; isStandby: boolean }>(sql`
    SELECT current_setting('server_version_num')::int / 10000 AS version, pg_is_in_recovery() AS is_standby,
      current_setting('fsync') = 'on' AND current_setting('synchronous_commit') <> 'off' AS is_durable,
      current_setting('server_encoding') = 'UTF8' AS is_utf8`);
  const faults = [
    server.version < OLDEST_VERSION && `It is PostgreSQL ${server.version}. Fisc needs ${OLDEST_VERSION} or later.`,
    server.isStandby && 'It is a standby. Point DATABASE_URL at the primary.',
    !server.isDurable && 'A crash could lose acknowledged payments. Turn fsync and synchronous_commit on.',
    !server.isUtf8 && "Its encoding is not UTF8. Create the database with ENCODING 'UTF8'.",
  ].filter((fault) => typeof fault === 'string');
  return faults.length > 0 ? faults.map(failed) : [ok(`PostgreSQL ${server.version} answers.`)];
}

async function examineSchema(settings: Settings, database: Database): Promise<Finding[]> {
  const { schema } = database;
  const findings = schema === 'access' ? await examineKey(settings, database) : [];
  if (await database.needsMigration()) {
    const finding = settings.server.migrateOnStart ? warning : failed;
    findings.push(finding(`The schema ${schema} is not up to date. Run \`fisc migrate\`.`));
  } else if (await database.first(sql`SELECT FROM delivery_pauses`)) {
    findings.push(warning(`Deliveries of ${schema} are paused. See GET /v1/ops/${schema}/waiting-files.`));
  }
  return findings;
}

async function examineKey(settings: Settings, access: Database): Promise<Finding[]> {
  const [table] = await access.column<string | null>(sql`SELECT to_regclass('data_keys')::text`);
  if (!table || !settings.database.encryptionKey) return [];
  return readDataKeys(access, masterKeysOf(settings)).then(
    () => [ok('The encryption key opens it.')],
    (error: unknown) => [failed(messageOf(error))],
  );
}
