import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));
export const isConsole = (file) => /^apps[\\/]console[\\/]/.test(file);

/** Every file that goes into dist/, relative to the root. */
export function sourceFiles() {
  return ['apps', 'libs']
    .flatMap((top) => readdirSync(join(root, top), { recursive: true, withFileTypes: true }))
    .filter((entry) => entry.isFile())
    .map((entry) => relative(root, join(entry.parentPath, entry.name)))
    .filter((file) => !/\.spec\.ts$|\.d\.ts$|[\\/](testing|fixtures|node_modules)[\\/]/.test(file))
    .sort();
}

export function fingerprint(files) {
  const hash = createHash('sha256');
  for (const file of files) hash.update(file).update(readFileSync(join(root, file)));
  return hash.digest('hex');
}

/** Whether `stampFile` holds `value`, which means that the step it stands for is up to date. */
export function isStamped(stampFile, value) {
  try {
    return readFileSync(join(root, stampFile), 'utf8') === value;
  } catch {
    return false;
  }
}
