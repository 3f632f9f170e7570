import { createHash } from 'node:crypto';
import { createReadStream, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { copyFile, open } from 'node:fs/promises';
import { join, relative } from 'node:path';
import { z } from 'zod';
import { CommandFailure, EXIT } from '../../exit';

const MANIFEST = 'manifest.json';

/** The data lies one level down, so that a backup cannot be served as it is, without the pause that a restore sets. */
export const contentsOf = (backup: string): string => join(backup, 'contents');

const innerPath = z.string().regex(/^\w[\w.-]*(\/\w[\w.-]*)*$/);
const manifestSchema = z.object({
  format: z.literal(1),
  version: z.string(),
  takenAt: z.string(),
  folders: z.array(innerPath),
  /** The SHA-256 of each. */
  files: z.record(innerPath, z.string()),
});
export type Manifest = z.output<typeof manifestSchema>;

async function syncAndHash(path: string): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of createReadStream(path)) hash.update(chunk as Buffer);
  const file = await open(path);
  await file.sync().finally(() => file.close());
  return hash.digest('hex');
}

/** It is written last, once all else is on the disk: a backup without it is unfinished. */
export async function writeManifest(backup: string, about: Pick<Manifest, 'version' | 'takenAt'>): Promise<void> {
  const manifest: Manifest = { format: 1, ...about, folders: [], files: {} };
  for (const entry of readdirSync(contentsOf(backup), { recursive: true, withFileTypes: true })) {
    const path = join(entry.parentPath, entry.name);
    if (entry.isDirectory()) manifest.folders.push(relative(contentsOf(backup), path));
    else manifest.files[relative(contentsOf(backup), path)] = await syncAndHash(path);
  }
  writeFileSync(join(backup, MANIFEST), `${JSON.stringify(manifest, null, 2)}\n`, { flush: true });
}

export function readManifest(backup: string): Manifest {
  try {
    return manifestSchema.parse(JSON.parse(readFileSync(join(backup, MANIFEST), 'utf8')));
  } catch {
    throw new CommandFailure(`${backup} is not a finished backup: it has no readable ${MANIFEST}.`, EXIT.usage);
  }
}

/** Copies a backup's contents, and checks each copy. Empty folders are made again, since object stores drop them. */
export async function unpack(backup: string, { folders, files }: Manifest, target: string): Promise<void> {
  for (const folder of folders) mkdirSync(join(target, folder), { recursive: true, mode: 0o700 });
  for (const [name, hash] of Object.entries(files)) {
    const [source, copy] = [join(contentsOf(backup), name), join(target, name)];
    if (existsSync(source)) await copyFile(source, copy);
    if (!existsSync(copy) || (await syncAndHash(copy)) !== hash) {
      throw new CommandFailure(`${source} is missing or damaged, so nothing was restored. Use another backup.`);
    }
  }
}
