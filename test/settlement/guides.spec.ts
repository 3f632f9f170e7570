import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '@fisc/release';
import { apiClient } from '../support/api';
import { read } from '../support/files';
import { startFisc } from '../support/fisc';

const EXCHANGE = /^(GET|POST) (\S+)\n((?:.+\n)*)\n([^]*?)HTTP\/1\.1 (\d+)\n([^]*)$/;
const NAME = /\$([a-z]\w*)/g;

let fisc, values;
beforeAll(async () => {
  fisc = await startFisc({ services: ['settlement'], bank: 'manual', now: '2027-01-04T10:00:00-06:00' });
  values = { ...fisc.sandbox.keys };
  const mapping = readFileSync(join(packageRoot, 'examples/portal-mapping.csv'));
  const { importId } = await fisc.bfc.post('/v1/portal-mapping', mapping);
  await fisc.bfc2.post('/v1/table-changes/approve', { importId });
});
afterAll(() => fisc.stop());

const filledIn = (text) => text.replace(NAME, (_, name) => values[name]);

describe.each(['portal-guide.md', 'tables-guide.md'])('%s', (guide) => {
  const blocks = [...read(`docs/${guide}`).matchAll(/^```http\n([^]*?)^```/gm)];

  it.each(blocks.map(([, block]) => EXCHANGE.exec(block).slice(1)))(
    'gets the answer that it shows for %s %s',
    async (method, path, headerLines, body, status, shown) => {
      const headers = [...filledIn(headerLines).matchAll(/(.+): (.+)/g)].map(([, name, value]) => [
        name.toLowerCase(),
        value,
      ]);
      const content = filledIn(body) || undefined;
      const answer = await apiClient(fisc.url).request(method, filledIn(path), content, Object.fromEntries(headers));
      for (const [, field, name] of shown.matchAll(/"(\w+)": "\$(\w+)"/g)) values[name] = answer.body[field];
      expect(answer).toMatchObject({ status: Number(status), body: JSON.parse(filledIn(shown)) });
    },
  );
});
