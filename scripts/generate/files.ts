import { asyncApiOf } from './asyncapi';
import { wholeOpenApiOf } from './openapi';
import { proxyPathsOf } from './proxy-paths';
import { outlineServices } from './services';
import { settingsPage } from './settings-page';
import { statesPage } from './states-page';

const json = (document: object) => `${JSON.stringify(document, null, 2)}\n`;

/** Each committed file that is made from the code, by its path, as it should be now. */
export async function generatedFiles(): Promise<Record<string, string>> {
  const services = await outlineServices();
  return {
    'docs/api/openapi.json': json(wholeOpenApiOf(services)),
    'docs/api/asyncapi.json': json(asyncApiOf(services)),
    'docs/settings.md': settingsPage(),
    'docs/states.md': statesPage(services),
    'deploy/nginx/paths.conf': proxyPathsOf(services),
  };
}
