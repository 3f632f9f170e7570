import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { decodeText } from '@fisc/text';
import type { Layout } from './layout';
import { LayoutError, parseLayout } from './parse-layout';

const SHIPPED = join(__dirname, 'layouts');

function attempt<Result>(path: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw new LayoutError(path, [(error as Error).message]);
  }
}

export function loadLayoutFile(path: string): Layout {
  return parseLayout(
    attempt(path, (): unknown => JSON.parse(decodeText(readFileSync(path)))),
    path,
  );
}

export function findLayout(layouts: readonly Layout[], name: string): Layout | undefined {
  return layouts.find((layout) => layout.name.toLowerCase() === name.toLowerCase());
}

function layoutsAt(path: string): Layout[] {
  if (!attempt(path, () => statSync(path)).isDirectory()) return [loadLayoutFile(path)];
  const files = readdirSync(path).filter((file) => /^[^.].*\.json$/i.test(file));
  const layouts = files.sort().map((file) => loadLayoutFile(join(path, file)));
  const twin = layouts.find((layout) => findLayout(layouts, layout.name) !== layout);
  if (twin) throw new LayoutError(path, [`two of its files are named ${twin.name} inside`]);
  return layouts;
}

/** A site's layouts, from a folder of JSON files or from one file, and the shipped ones that they do not replace. */
export function loadLayouts(sitePath?: string): Layout[] {
  const site = sitePath ? layoutsAt(sitePath) : [];
  return [...site, ...layoutsAt(SHIPPED).filter(({ name }) => !findLayout(site, name))];
}

/** One layout by its name, in any case. */
export function loadLayout(name: string, sitePath?: string): Layout {
  const layouts = loadLayouts(sitePath);
  const layout = findLayout(layouts, name);
  if (layout) return layout;
  throw new LayoutError(`"${name}"`, [`the layouts are ${layouts.map((known) => known.name).join(', ')}`]);
}
