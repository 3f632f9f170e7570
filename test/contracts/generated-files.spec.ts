import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import asyncApiSpecs from '@asyncapi/specs';
import { packageRoot } from '@fisc/release';
import Ajv from 'ajv';
import { generatedFiles } from '../../scripts/generate/files';
import { ownersOfPrefixes } from '../../scripts/generate/proxy-paths';
import { read } from '../support/files';

const [openApi, asyncApi] = ['openapi', 'asyncapi'].map((name) => JSON.parse(read(`docs/api/${name}.json`)));

it('has committed files that agree with the code', async () => {
  const stale = Object.entries(await generatedFiles()).filter(([path, content]) => read(path) !== content);
  expect(stale.map(([path]) => `${path} is out of date. Run \`npm run generate\`, and commit it.`)).toEqual([]);
});

it('has a valid OpenAPI document', () => {
  // The validator is an ES module that reads its own folder, so it runs outside Jest.
  const validator = join(packageRoot, 'node_modules/.bin/validate-api');
  const { stdout } = spawnSync(validator, ['docs/api/openapi.json'], { cwd: packageRoot, encoding: 'utf8' });
  expect(JSON.parse(stdout)).toEqual({ valid: true });
});

it('gives each operation an id of its own', () => {
  const ids = Object.values(openApi.paths).flatMap(({ get, post }) =>
    [get, post].flatMap((each) => each?.operationId ?? []),
  );
  expect(ids.filter((id, i) => ids.indexOf(id) !== i)).toEqual([]);
});

it('has a valid AsyncAPI document', () => {
  const ajv = new Ajv({ strict: false, validateFormats: false, meta: false, validateSchema: false });
  ajv.validate(asyncApiSpecs.schemas[asyncApi.asyncapi], asyncApi);
  expect(ajv.errors).toBeNull();
});

it('has a receiver for each event', () => {
  const messagesOf = (action) =>
    Object.values(asyncApi.operations)
      .filter((operation) => operation.action === action)
      .flatMap(({ messages }) => messages.map(({ $ref }) => $ref));
  expect(new Set(messagesOf('receive'))).toEqual(new Set(messagesOf('send')));
});

it('refuses a first segment that two services share', () => {
  const service = (name, path) => ({ name, routes: [{ path }] });
  expect(() => ownersOfPrefixes([service('spi', '/v1/files/a'), service('settlement', '/v1/files')])).toThrow(
    'settlement declares /v1/files, but /v1/files belongs to spi.',
  );
});
