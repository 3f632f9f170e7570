import pg from 'pg';
import { eventually } from './eventually';

async function connect(url) {
  const client = new pg.Client(url);
  // A lost connection also fails the next query, which reports it.
  await client.on('error', () => undefined).connect();
  return client;
}

/** Gives `work` a connection of its own. */
export async function withClient(url, work) {
  const client = await connect(url);
  try {
    return await work(client);
  } finally {
    await client.end();
  }
}

/** Keeps writers of a table waiting until `release`. */
export async function lockTable(url, table) {
  const client = await connect(url);
  await client.query(`BEGIN; LOCK ${table} IN SHARE MODE`);
  const waiting = `SELECT FROM pg_locks WHERE relation = '${table}'::regclass AND NOT granted`;
  return {
    untilAwaited: (timeoutMs?) => eventually(async () => (await client.query(waiting)).rowCount > 0, timeoutMs),
    release: () => client.end(),
  };
}
