import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { packageRoot } from '@fisc/release';

/** Under Jest it ends with the run. Anything else calls `removeFolder`. */
export const newFolder = () => mkdtempSync(join(tmpdir(), 'fisc-test-'));
export const removeFolder = (folder) => rmSync(folder, { recursive: true, force: true });

/** A text file of the repository. */
export const read = (path) => readFileSync(join(packageRoot, path), 'utf8');
export const importExample = (name) => join(packageRoot, 'examples/imports', `${name}.csv`);

/** The paths of the NACHA files that have reached a sandbox's bank, oldest first. */
export function achFilesAtBank(sandboxFolder) {
  const inbox = join(sandboxFolder, 'bank/to-bank');
  return readdirSync(inbox)
    .filter((name) => name.endsWith('.ach'))
    .sort()
    .map((name) => join(inbox, name));
}
