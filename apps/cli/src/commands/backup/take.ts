import { copyFileSync, existsSync, mkdirSync, readdirSync, rmSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { filesIn, takeBaseBackup } from '@fisc/embedded-database';
import { version } from '@fisc/release';
import type { DataFlags } from '../../data-command';
import { CommandFailure, EXIT } from '../../exit';
import { findExistingPlace, type Place } from '../../installation';
import { print, progress } from '../../output';
import { withDatabase } from '../../with-database';
import { contentsOf, writeManifest } from './manifest';

/** A sandbox's keys are no secret, and its database is of no use without them and its time. */
const SANDBOX_FILES = ['secrets.json', 'clock.json'];

export function requireEmbedded(place: Place): Place {
  if (place.isEmbedded) return place;
  throw new CommandFailure(
    "DATABASE_URL is set. Back that database up with PostgreSQL's own tools, and after a restore run `fisc deliveries pause` before Fisc starts.",
    EXIT.usage,
  );
}

function requireFreeFolder(backup: string, { folder }: Place): void {
  if (existsSync(backup) && (!statSync(backup).isDirectory() || readdirSync(backup).length > 0)) {
    throw new CommandFailure(`${backup} is not an empty folder. Name a new folder.`, EXIT.usage);
  }
  if (`${backup}/`.startsWith(`${filesIn(folder).data}/`)) {
    throw new CommandFailure(`${backup} lies inside the database. Name a folder elsewhere.`, EXIT.usage);
  }
}

export async function backUp(name: string, flags: DataFlags): Promise<void> {
  const place = requireEmbedded(await findExistingPlace(flags));
  const backup = resolve(name);
  requireFreeFolder(backup, place);
  const contents = contentsOf(backup);
  mkdirSync(contents, { recursive: true, mode: 0o700 });
  // All that was committed before this moment is in the backup.
  const takenAt = new Date().toISOString();
  try {
    progress(`Copying the database in ${place.folder}`);
    await withDatabase(place.env, 'share', ({ database }) =>
      takeBaseBackup(database.url ?? '', place.folder, contents),
    );
    for (const file of place.isSandbox ? SANDBOX_FILES : [])
      copyFileSync(join(place.folder, file), join(contents, file));
    progress('Writing the checksums');
    await writeManifest(backup, { version, takenAt });
  } catch (error) {
    rmSync(contents, { recursive: true, force: true });
    throw error;
  }
  const reminder = place.isSandbox ? [] : ['It does not hold the encryption key, without which it cannot be restored.'];
  print(flags, { backup, takenAt }, `The backup is in ${backup}.`, ...reminder);
}
