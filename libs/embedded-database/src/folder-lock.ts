import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { identityOf, readIfThere } from './processes';

const lockFile = (folder: string) => join(folder, 'fisc.pid');

/** The id of the live process that holds the folder. */
export function holderOf(folder: string): number | undefined {
  const identity = readIfThere(lockFile(folder));
  const pid = parseInt(identity ?? '');
  return identity && identityOf(pid) === identity ? pid : undefined;
}

/** Keeps a second `fisc` out of a data folder, and answers the function that lets go. A dead holder's lock is taken over. */
export function lockFolder(folder: string): () => void {
  const holder = holderOf(folder);
  if (holder) throw new Error(`${folder} is in use by process ${holder}. Stop that one, or choose another folder.`);
  const release = () => rmSync(lockFile(folder), { force: true });
  release();
  writeFileSync(lockFile(folder), identityOf(process.pid) ?? '', { flag: 'wx' });
  return release;
}
