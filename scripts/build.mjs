// Builds dist/: the services with SWC, the console with Vite. A part whose sources are unchanged is left alone.
import { copyFileSync, chmodSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fingerprint, isConsole, isStamped, root, sourceFiles } from './sources.mjs';

const readJson = (file) => JSON.parse(readFileSync(join(root, file), 'utf8'));

async function buildServices(files) {
  const { transformFile } = await import('@swc/core');
  const { jsc, module } = readJson('.swcrc');
  const { paths } = readJson('tsconfig.json').compilerOptions;
  const options = { swcrc: false, module, jsc: { ...jsc, baseUrl: root, paths } };
  for (const top of ['apps', 'libs']) rmSync(join(root, 'dist', top), { recursive: true, force: true });
  await Promise.all(
    files.map(async (file) => {
      const target = join(root, 'dist', file.replace(/\.ts$/, '.js'));
      mkdirSync(dirname(target), { recursive: true });
      if (file.endsWith('.ts')) writeFileSync(target, (await transformFile(join(root, file), options)).code);
      else copyFileSync(join(root, file), target);
    }),
  );
  chmodSync(join(root, readJson('package.json').bin.fisc), 0o755);
}

async function buildConsole() {
  const { build } = await import('vite');
  await build({ root: join(root, 'apps/console'), mode: 'production', logLevel: 'warn' });
}

const sources = sourceFiles();
const parts = [
  ['services', sources.filter((file) => !isConsole(file)), buildServices],
  ['console', sources.filter(isConsole), buildConsole],
];
for (const [name, files, build] of parts) {
  const stampFile = `dist/.${name}-stamp`;
  const stamp = fingerprint([...files, '.swcrc', 'package.json']);
  if (files.length === 0 || isStamped(stampFile, stamp)) continue;
  rmSync(join(root, stampFile), { force: true });
  await build(files);
  writeFileSync(join(root, stampFile), stamp);
}
