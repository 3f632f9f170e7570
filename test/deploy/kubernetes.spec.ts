import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseEnv } from 'node:util';
import { MONEY_SERVICES } from '@fisc/contracts';
import { packageRoot } from '@fisc/release';
import { loadSettings, SECTIONS } from '@fisc/settings';
import { parse, parseAllDocuments } from 'yaml';
import { productionFaults } from '../../apps/cli/src/production-faults';
import { eventually } from '../support/eventually';
import { startProxy } from '../support/proxy';
import { describeWith } from '../support/tools';

const read = (path) => readFileSync(join(packageRoot, 'deploy', path), 'utf8');
const kustomization = parse(read('kustomization.yaml'));
const objects = kustomization.resources.flatMap((path) => parseAllDocuments(read(path)).map((each) => each.toJS()));
const find = (kind, name) => objects.find((object) => object.kind === kind && object.metadata.name === name);

it('applies every manifest', () => {
  const manifests = readdirSync(join(packageRoot, 'deploy/kubernetes')).filter((name) => name.endsWith('.yaml'));
  expect(kustomization.resources.toSorted()).toEqual(manifests.map((name) => `kubernetes/${name}`));
});

it.each(objects)("$kind $metadata.name follows Kubernetes' schema", async (object) => {
  const { [object.kind]: Model } = await import(`kubernetes-models/${object.apiVersion}/${object.kind}`);
  expect(() => new Model(object).validate()).not.toThrow();
});

it.each(objects.filter(({ spec }) => spec?.template))('$kind $metadata.name runs restricted and limited', (object) => {
  expect(object.spec.template.spec).toMatchObject({
    automountServiceAccountToken: false,
    securityContext: { runAsNonRoot: true, seccompProfile: { type: 'RuntimeDefault' } },
    containers: [
      {
        resources: { limits: { memory: expect.any(String) } },
        securityContext: { allowPrivilegeEscalation: false, capabilities: { drop: ['ALL'] } },
      },
    ],
  });
});

it.each(MONEY_SERVICES)('deploys %s like the others, in two replicas', (service) => {
  expect(read(`kubernetes/${service}.yaml`)).toBe(read('kubernetes/settlement.yaml').replaceAll('settlement', service));
  expect(find('Deployment', service).spec).toMatchObject({
    replicas: 2,
    template: { spec: { containers: [{ args: ['serve', service] }] } },
  });
});

it('has settings that `fisc serve` accepts for one service', () => {
  const { DATABASE_URL_FILE, FISC_ENCRYPTION_KEY_FILE, FISC_KAFKA_PASSWORD_FILE, ...plain } = parseEnv(
    read('kubernetes/settings.env'),
  );
  const { mountPath } = find('Job', 'migrations').spec.template.spec.containers[0].volumeMounts[0];
  for (const file of [DATABASE_URL_FILE, FISC_ENCRYPTION_KEY_FILE, FISC_KAFKA_PASSWORD_FILE]) {
    expect(file).toMatch(`${mountPath}/`);
  }
  const known = Object.values(SECTIONS).flatMap(({ settings }) => Object.values(settings).map(({ name }) => name));
  expect(Object.keys(plain).filter((name) => !known.includes(name))).toEqual([]);
  const secrets = { DATABASE_URL: 'postgres://db.example/fisc', FISC_ENCRYPTION_KEY: 'k'.repeat(32) };
  expect(productionFaults(loadSettings({ ...plain, ...secrets }), ['spi'])).toEqual([]);
});

describeWith(['nginx'], "the proxy's pod", () => {
  it("starts on its files, and logs the caller's path without the query", async () => {
    const { items } = find('Deployment', 'proxy').spec.template.spec.volumes[0].configMap;
    const { files } = kustomization.configMapGenerator.find(({ name }) => name === 'fisc-proxy');
    const mounted = items.map(({ key, path }) => [path, `deploy/${files.find((file) => file.endsWith(`/${key}`))}`]);
    const proxy = await startProxy(Object.fromEntries(mounted), () => 8080);
    try {
      const answer = await fetch(`${proxy.url}/metrics?search=secret`);
      expect(await answer.json()).toMatchObject({ status: 404 });
      expect(answer.headers.get('strict-transport-security')).toMatch('max-age');
      await eventually(() => expect(proxy.log()).toContain('"path":"/metrics"'));
      expect(proxy.log()).not.toContain('secret');
    } finally {
      await proxy.stop();
    }
  });
});
