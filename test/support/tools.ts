import { spawnSync } from 'node:child_process';
import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** The names under which systems install a tool, the lightest build first. */
const NAMES: Record<string, string[]> = {
  chromium: ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome'],
};

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Looks on PATH, then in /usr/sbin, which is seldom on an ordinary user's PATH. */
export function findTool(name: string): string | undefined {
  const folders = [...(process.env.PATH ?? '').split(delimiter).filter(Boolean), '/usr/sbin'];
  const names = NAMES[name] ?? [name];
  return names.flatMap((each) => folders.map((folder) => join(folder, each))).find(isProgram);
}

export function toolPath(name: string): string {
  const path = findTool(name);
  if (!path) throw new Error(`${name} is not on PATH or in /usr/sbin. Install it.`);
  return path;
}

/** The loader complains of a library that it cannot preload. */
const canPreload = (library: string) =>
  process.platform === 'linux' && spawnSync('/bin/true', { env: { LD_PRELOAD: library } }).stderr.length === 0;

const isInstalled = (tool: string) => (tool.endsWith('.so') ? canPreload(tool) : findTool(tool) !== undefined);

/** A suite that needs outside tools. Without them it is named as skipped, or fails if FISC_REQUIRE_TOOLS is 1. */
export function describeWith(tools: readonly string[], name: string, suite: () => void): void {
  const missing = tools.filter((tool) => !isInstalled(tool)).join(', ');
  if (!missing) return describe(name, suite);

  if (process.env.FISC_REQUIRE_TOOLS === '1') {
    return it(name, () => {
      throw new Error(`This suite needs ${missing}, and FISC_REQUIRE_TOOLS=1 forbids skipping it.`);
    });
  }
  // Jest names skipped tests only under --verbose.
  process.stderr.write(`SKIPPED ${name} (needs ${missing})\n`);
  it.skip(`${name} (needs ${missing})`, () => undefined);
}
