import { openApiOf } from '@fisc/http';
import { version } from '@fisc/release';
import type { ServiceOutline } from './services';

/** The API of all services together. Each path names the service that answers it. */
export function wholeOpenApiOf(services: readonly ServiceOutline[]) {
  const document = openApiOf(
    services.flatMap(({ routes }) => routes),
    version,
  );
  for (const { name, routes } of services) {
    for (const [path, item] of Object.entries(openApiOf(routes, version).paths)) {
      Object.assign(document.paths, { [path]: { 'x-service': name, ...item } });
    }
  }
  return document;
}
