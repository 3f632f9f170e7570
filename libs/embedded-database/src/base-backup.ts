import { copyFile, mkdir, readdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import pg from 'pg';
import { filesIn } from './embedded-database';

/** What PostgreSQL's manual says to leave out of a base backup: these folders' contents, and these files. */
const EMPTIED = /^pg_(wal|replslot|dynshmem|notify|serial|snapshots|stat_tmp|subtrans)$/;
const SKIPPED = /^(postmaster\.(pid|opts)|pgsql_tmp.*|pg_internal\.init.*|backup_label.*)$/;

/** A table that is dropped during the copy takes its files with it, and the log that is replayed knows that. */
function unlessGone(error: NodeJS.ErrnoException): undefined {
  if (error.code === 'ENOENT') return undefined;
  throw error;
}

async function copyCluster(from: string, to: string): Promise<void> {
  await mkdir(to, { mode: 0o700 });
  for (const entry of (await readdir(from, { withFileTypes: true }).catch(unlessGone)) ?? []) {
    const [source, target] = [join(from, entry.name), join(to, entry.name)];
    if (SKIPPED.test(entry.name)) continue;
    if (EMPTIED.test(entry.name)) await mkdir(target, { mode: 0o700 });
    else if (entry.isDirectory()) await copyCluster(source, target);
    else await copyFile(source, target).catch(unlessGone);
  }
}

async function copyLog(from: string, to: string, first: string, last: string): Promise<void> {
  const segments = (await readdir(from)).filter((name) => /^[\dA-F]{24}$/.test(name) && name >= first && name <= last);
  if (!segments.includes(first) || !segments.includes(last))
    throw new Error('The write-ahead log of the backup is gone.');
  for (const name of segments) await copyFile(join(from, name), join(to, name));
}

/**
 * Copies the database that is running in `folder` into `target`, which becomes a data folder of its own. Files change
 * while they are copied, so the log of those changes goes along, and its replay at the first start makes the copy
 * consistent as of the end of the backup.
 */
export async function takeBaseBackup(url: string, folder: string, target: string): Promise<void> {
  const [from, to] = [filesIn(folder), filesIn(target)];
  const client = new pg.Client(url);
  // A lost connection also fails the next query, which reports it.
  client.on('error', () => undefined);
  await client.connect();
  try {
    // The slot keeps the log from being recycled, and ends with this connection.
    await client.query(`SELECT pg_create_physical_replication_slot('fisc_backup_' || pg_backend_pid(), true, true)`);
    await client.query(`SELECT pg_backup_start('fisc backup', true)`);
    await copyCluster(from.data, to.data);
    const { rows } = await client.query<{ label: string; last: string }>(
      'SELECT labelfile AS label, pg_walfile_name(lsn - 1) AS last FROM pg_backup_stop(false)',
    );
    const { label = '', last = '' } = rows[0] ?? {};
    const first = /\(file (\w+)\)/.exec(label)?.[1] ?? '';
    await copyLog(join(from.data, 'pg_wal'), join(to.data, 'pg_wal'), first, last);
    await writeFile(join(to.data, 'backup_label'), label, { mode: 0o600 });
    await copyFile(from.password, to.password);
  } finally {
    await client.end();
  }
}
