import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type DeclaredRoute, openApiOf } from '@fisc/http';
import { packageRoot, version } from '@fisc/release';

type Paths = Record<string, { 'x-service': string }>;

/**
 * This process's routes, and those of the services that answer `elsewhere`, so that behind a proxy any process
 * describes the whole API. Their code is not loaded here, so their part comes from the release's own document.
 */
export function describeApi(routes: readonly DeclaredRoute[], elsewhere: readonly string[]): object {
  const own = openApiOf(routes, version);
  if (elsewhere.length === 0) return own;
  const { paths } = JSON.parse(readFileSync(join(packageRoot, 'docs/api/openapi.json'), 'utf8')) as { paths: Paths };
  const others = Object.entries(paths).filter(([, item]) => elsewhere.includes(item['x-service']));
  const all = [...others, ...Object.entries(own.paths)].toSorted(([a], [b]) => (a < b ? -1 : 1));
  return { ...own, paths: Object.fromEntries(all) };
}
