import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { EmbeddedDatabase, lockFolder } from '@fisc/embedded-database';
import type { DataFlags } from '../../data-command';
import { CommandFailure } from '../../exit';
import { findPlace } from '../../installation';
import { print, progress } from '../../output';
import { type Manifest, readManifest, unpack } from './manifest';
import { PAUSE_NOTICE, pauseDeliveries, SENDERS } from './pause';
import { requireEmbedded } from './take';

export interface RestoreFlags extends DataFlags {
  replace?: boolean;
}

/** Nothing is deleted: the database that was there may be the only record of the lost hours. */
async function moveAside(folder: string, names: string[]): Promise<string> {
  // Stops a server that outlived its parent.
  await EmbeddedDatabase.stopIn(folder);
  const aside = mkdtempSync(join(folder, 'replaced-'));
  for (const name of names) if (existsSync(join(folder, name))) renameSync(join(folder, name), join(aside, name));
  return aside;
}

/** The copy is checked, started and paused under another name, so that no failure leaves one that could send files. */
async function putInPlace(backup: string, manifest: Manifest, folder: string): Promise<string | null> {
  const staging = mkdtempSync(join(folder, 'restoring-'));
  try {
    progress('Copying and checking the backup');
    await unpack(backup, manifest, staging);
    progress('Recovering the database, and pausing deliveries');
    const place = await findPlace({ data: staging }, { ...process.env, FISC_MIGRATE_ON_START: 'true' });
    await pauseDeliveries(place, `The database was restored from a backup of ${manifest.takenAt}.`);
    const names = [...Object.keys(manifest.files), ...manifest.folders].filter((name) => !name.includes('/'));
    const replaced = EmbeddedDatabase.existsIn(folder) ? await moveAside(folder, names) : null;
    for (const name of names) renameSync(join(staging, name), join(folder, name));
    return replaced;
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
}

export async function restore(backup: string, flags: RestoreFlags): Promise<void> {
  const manifest = readManifest(backup);
  const folder = resolve(requireEmbedded(await findPlace(flags)).folder);
  if (EmbeddedDatabase.existsIn(folder) && !flags.replace) {
    throw new CommandFailure(
      `${folder} already has a database. Add --replace to move it aside, or name another --data.`,
    );
  }
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const unlock = lockFolder(folder);
  const replaced = await putInPlace(backup, manifest, folder).finally(unlock);
  print(
    flags,
    { data: folder, takenAt: manifest.takenAt, replaced, paused: SENDERS },
    `${folder} now holds the database of ${manifest.takenAt}.`,
    ...(replaced ? [`The one that was there is in ${replaced}.`] : []),
    ...PAUSE_NOTICE,
  );
}
