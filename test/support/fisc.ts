import { hashOfKey, newApiKey } from '@fisc/access';
import { MONEY_SERVICES } from '@fisc/contracts';
import { newId, rawSql, sql } from '@fisc/database';
import { InProcessTransport } from '@fisc/messaging';
import { Sandbox } from '../../apps/sandbox/src';
import { apiClient, apiClients } from './api';
import { dropDatabase, isUnderJest, migratedDatabase } from './database';
import { newFolder, removeFolder } from './files';

class RecordingTransport extends InProcessTransport {
  published = [];

  async publish(events) {
    await super.publish(events);
    this.published.push(...events);
  }
}

/**
 * Starts a sandbox inside the test's process, on a copy of the migrated template or, with `hasOwnServer`, on a
 * PostgreSQL in its folder. Events meant for services that are left out are only recorded, and `deliver` stands in for
 * the ones that those would send.
 */
export async function startFisc({
  services = MONEY_SERVICES,
  now = '2027-01-04T08:00:00-06:00',
  bank = 'auto',
  env = {},
  modules = [],
  transport = new RecordingTransport(),
  hasOwnServer = !isUnderJest,
} = {}) {
  const folder = newFolder();
  const copy = hasOwnServer ? undefined : await migratedDatabase();
  const options = {
    folder,
    port: 0,
    now: new Date(now),
    bank,
    env: {},
    overrides: { FISC_LOG_LEVEL: 'error', ...(copy && { DATABASE_URL: copy }), ...env },
    modules,
    transport,
  };
  const sandbox = await Sandbox.start({ ...options, parts: ['bank', ...services] });
  const query = (service, text) => sandbox.host.runtime(service).database.rows(rawSql(text));
  const settle = () => sandbox.mover.moveTo();

  return {
    /** portal, agency, bfc, bfc2, banking, banking2, auditor, admin and nobody. */
    ...apiClients(sandbox.url, sandbox.keys),
    sandbox,
    folder,
    url: sandbox.url,
    /** A provider that only one service has, or one of the process, such as the Vault. */
    provider: (type) => sandbox.host.app.get(type),
    /** Rows of SQL in one service's schema. */
    query,
    /** Moves the clock, running every job and handling every event on the way. */
    moveTo: (time) => sandbox.mover.moveTo(new Date(time)),
    /** Runs the polls and handles the events in hand, without moving the clock. */
    settle,

    /** The data of each event of that type that was published so far. */
    async events({ type }) {
      await settle();
      return transport.published.filter((event) => event.type === type).map((event) => event.data);
    },

    /** Delivers an event as its source would, and fails if that parks it. Pass the same `id` to deliver it again. */
    async deliver({ type, version }, key, data, id = newId()) {
      const occurredAt = sandbox.clock.now().toISOString();
      await transport.publish([{ id, type, version, key, occurredAt, correlationId: id, data }]);
      await settle();
      for (const service of services) {
        const [parked] = await query(service, `SELECT error FROM parked_events WHERE id = '${id}'`);
        if (parked) throw new Error(`${service} parked ${type}: ${parked.error}`);
      }
    },

    /** A client for one more user, such as another agency's. */
    async addUser(name, roles, agencies = []) {
      const key = newApiKey();
      await sandbox.host.runtime('access').database.execute(sql`
        WITH made AS (
          INSERT INTO users (id, name, roles, agencies, created_at) VALUES (new_id(), ${name}, ${roles}, ${agencies}, now()) RETURNING id)
        INSERT INTO api_keys (id, user_id, hash, prefix, created_at) SELECT new_id(), id, ${hashOfKey(key)}, '', now() FROM made`);
      return apiClient(sandbox.url, key);
    },

    async stop() {
      await sandbox.close();
      removeFolder(folder);
      if (copy) await dropDatabase(copy);
    },
  };
}
