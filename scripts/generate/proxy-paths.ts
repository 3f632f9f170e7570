import type { ServiceOutline } from './services';

/** What a proxy routes by: the first segment, or under `/v1/ops/` the second. */
const prefixOf = (path: string): string => /^\/v1\/(ops\/)?[^/?]+/.exec(path)?.[0] ?? path;

/** The service of each prefix. The sandbox's routes are left out, since `sandbox.conf` has them. */
export function ownersOfPrefixes(services: readonly ServiceOutline[]): Map<string, string> {
  const owners = new Map<string, string>();
  for (const { name, routes } of services.filter(({ name }) => name !== 'sandbox')) {
    for (const { path } of routes) {
      const prefix = prefixOf(path);
      const owner = owners.get(prefix) ?? name;
      if (owner !== name) throw new Error(`${name} declares ${path}, but ${prefix} belongs to ${owner}.`);
      if (!/^[\w/-]+$/.test(prefix))
        throw new Error(`${path} must start with a plain word, for the proxy to route it.`);
      owners.set(prefix, name);
    }
  }
  return owners;
}

export function proxyPathsOf(services: readonly ServiceOutline[]): string {
  const lines = [...ownersOfPrefixes(services)]
    .filter(([, service]) => service !== 'access')
    .map(([prefix, service]) => `  ${prefix} ${service};`);
  return `# Made from the routes by \`npm run generate\`.
map_hash_bucket_size 128;

map $uri $fisc_prefix {
  ~^(?<prefix>/v1/(?:ops/)?[^/]+) $prefix;
}

map $fisc_prefix $fisc_service {
  default any_service;
${lines.sort().join('\n')}
}
`;
}
