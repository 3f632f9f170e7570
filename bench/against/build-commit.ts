import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, lstatSync, mkdirSync, readFileSync, renameSync, rmSync, symlinkSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';

export interface Build {
  name: string;
  /** Its `fisc` command. */
  bin: string;
}

const readJson = (folder: string, file: string) => JSON.parse(readFileSync(join(folder, file), 'utf8'));

/** Without the entry for Fisc itself, which changes with its version. */
function packagesOf(folder: string) {
  const { '': _, ...packages } = readJson(folder, 'package-lock.json').packages;
  return packages;
}

function hashOf(repository: string, commit: string): string {
  const args = ['rev-parse', '--verify', '--quiet', '--end-of-options', `${commit}^{commit}`];
  const { status, stdout, error } = spawnSync('git', args, { cwd: repository, encoding: 'utf8' });
  if (error) throw new Error(`--against needs git: ${error.message}`);
  if (status === 0) return stdout.trim();
  throw new Error(`--against: there is no commit "${commit}" here. Give a hash, a tag or a branch, or fetch it first.`);
}

/** From an archive, which leaves no trace in the repository. The folder gets its name only once it is whole. */
function unpack(repository: string, hash: string, folder: string): void {
  const [partial, archive] = [`${folder}.partial`, `${folder}.tar`];
  rmSync(partial, { recursive: true, force: true });
  mkdirSync(partial, { recursive: true });
  execFileSync('git', ['archive', '--output', archive, hash], { cwd: repository });
  execFileSync('tar', ['-xf', archive, '-C', partial]);
  rmSync(archive);
  renameSync(partial, folder);
}

/** Builds a commit in the repository's cache, with the commit's own scripts. They skip what is already done. */
export function buildCommit(repository: string, commit: string): Build {
  const hash = hashOf(repository, commit);
  const [name, folder] = [hash.slice(0, 7), join(repository, '.cache/bench', hash)];
  if (!existsSync(folder)) unpack(repository, hash, folder);

  // This tree's packages may have changed since the link was made, and an install through it would replace them.
  const modules = join(folder, 'node_modules');
  if (lstatSync(modules, { throwIfNoEntry: false })?.isSymbolicLink()) unlinkSync(modules);
  const canShare = !existsSync(modules) && isDeepStrictEqual(packagesOf(folder), packagesOf(repository));
  if (canShare) symlinkSync(join(repository, 'node_modules'), modules);

  console.log(`Building ${name} in ${folder}, with ${canShare ? "this tree's" : 'its own'} packages…`);
  const script = canShare ? 'scripts/build.mjs' : 'scripts/ensure-built.mjs';
  const { status } = spawnSync(process.execPath, [script], { cwd: folder, stdio: 'inherit' });
  if (status !== 0) throw new Error(`--against: ${name} cannot be built. Its ${script} failed.`);
  return { name, bin: join(folder, readJson(folder, 'package.json').bin.fisc) };
}
