import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { MONEY_SERVICES } from '@fisc/contracts';
import { newId } from '@fisc/database';
import { EmbeddedDatabase } from '@fisc/embedded-database';
import { packageRoot } from '@fisc/release';
import { loadSettings } from '@fisc/settings';
import { apiClients } from '../support/api';
import { eventually } from '../support/eventually';
import { newFolder, read } from '../support/files';
import { spawnFisc } from '../support/fisc-process';
import { anyBroker, BROKER_TOOLS } from '../support/kafka/broker';
import { freePorts } from '../support/ports';
import { startProxy } from '../support/proxy';
import { describeWith } from '../support/tools';
import { PARTS, PROXY_FILES, services } from './compose';

describeWith([...BROKER_TOOLS, 'nginx'], 'the topology of docker-compose.yml, as processes', () => {
  const [ports, processes] = [{}, {}];
  const prefix = `test-${newId().slice(-8)}`;
  let root, broker, database, proxy, api;

  /** A service's own settings, with loopback for the names that Compose would resolve. */
  function settingsOf(name) {
    const given = Object.entries(services[name].environment).map(([setting, value]) => [
      setting,
      value.replace(/^http:\/\/(\w+):8080$/, (url, host) => (ports[host] ? `http://127.0.0.1:${ports[host]}` : url)),
    ]);
    const places = { DATABASE_URL: database.url, KAFKA_BROKERS: broker.address, FISC_HOST: '127.0.0.1' };
    return { ...Object.fromEntries(given), ...places, FISC_KAFKA_PREFIX: prefix, NODE_ENV: 'production' };
  }

  function start(name) {
    const local = { '/var/lib/fisc': join(root, 'sandbox'), 8080: String(ports[name]) };
    const command = services[name].command.map((word) => local[word] ?? word);
    return (processes[name] = spawnFisc(command, { env: settingsOf(name), cwd: root }));
  }

  function isHealthy(name) {
    const script = services[name].healthcheck.test.at(-1).replace('/opt/fisc', packageRoot);
    return spawnSync(process.execPath, [script], { env: { ...settingsOf(name), FISC_PORT: ports[name] } }).status === 0;
  }

  beforeAll(async () => {
    root = newFolder();
    database = await EmbeddedDatabase.start(join(root, 'database'));
    broker = await anyBroker();
    const migrations = start('migrations');
    if ((await migrations.exited) !== 0) throw new Error(migrations.output);
    (await freePorts(PARTS.length)).forEach((port, i) => (ports[PARTS[i]] = port));
    await Promise.all(PARTS.map((name) => start(name).ready()));
    proxy = await startProxy(PROXY_FILES, (name) => ports[name]);
    api = apiClients(proxy.url, JSON.parse(readFileSync(join(root, 'sandbox/sandbox.json'), 'utf8')).keys);
  }, 600_000);

  afterAll(async () => {
    await Promise.all([proxy, ...Object.values(processes)].map((each) => each?.stop()));
    await Promise.all([database?.stop(), broker?.stop()]);
  });

  it('passes the health check of every part', () => {
    expect(PARTS.filter(isHealthy)).toEqual(['bank', ...MONEY_SERVICES]);
  });

  it('has played the sample week through Kafka, and serves the console', async () => {
    expect((await api.auditor.list('/v1/transfers')).map(({ status }) => status)).toContain('matched');
    expect((await api.auditor.list('/v1/cc-documents')).length).toBeGreaterThan(0);
    expect((await api.auditor.list('/v1/disbursements')).length).toBeGreaterThan(0);
    expect(await api.nobody.get('/')).toContain('<title>Fisc</title>');
  });

  it('gives a problem for a body over the limit of uploads', async () => {
    const headers = { 'content-length': loadSettings({}).limits.uploadBytes + 1 };
    const upload = request(`${proxy.url}/v1/bank-files`, { method: 'POST', headers });
    upload.flushHeaders();
    const [answer] = await once(upload, 'response');
    expect(await json(answer)).toMatchObject({ status: 413, code: 'too_large' });
    upload.destroy();
  });

  it('brings every route of the committed OpenAPI document to a process that has it', async () => {
    const lost = [];
    for (const [path, { 'x-service': _, ...operations }] of Object.entries(
      JSON.parse(read('docs/api/openapi.json')).paths,
    )) {
      for (const method of Object.keys(operations).map((name) => name.toUpperCase())) {
        const answer = await fetch(proxy.url + path.replace(/\{\w+\}/g, newId()), { method, redirect: 'manual' });
        if (/"(route_not_found|service_unavailable)"/.test(await answer.text())) lost.push(`${method} ${path}`);
      }
    }
    expect(lost).toEqual([]);
  });

  it('describes the whole API, from any process', async () => {
    const { paths } = JSON.parse(read('docs/api/openapi.json'));
    expect(Object.keys((await api.nobody.get('/openapi.json')).paths).sort()).toEqual(Object.keys(paths).sort());
    const fromSpi = await (await fetch(`http://127.0.0.1:${ports.spi}/openapi.json`)).json();
    const real = Object.keys(paths).filter((path) => paths[path]['x-service'] !== 'sandbox');
    expect(Object.keys(fromSpi.paths)).toEqual(expect.arrayContaining(real));
    expect(await api.nobody.get('/docs')).toContain('Fisc API');
  });

  it('has each metric that the alert rules use, but not through the proxy', async () => {
    const pages = await Promise.all(
      MONEY_SERVICES.map(async (name) => (await fetch(`http://127.0.0.1:${ports[name]}/metrics`)).text()),
    );
    const used = new Set(read('deploy/prometheus/alerts.yml').match(/\bfisc_\w+/g));
    expect([...used].filter((name) => !new RegExp(`^${name}\\b`, 'm').test(pages.join('\n')))).toEqual([]);
    expect((await api.admin.request('GET', '/metrics')).status).toBe(404);
  });

  it('keeps the other services answering while one is stopped, and takes it back', async () => {
    expect(await processes.spi.stop()).toBe(0);
    expect(isHealthy('spi')).toBe(false);
    expect(await api.bfc.request('GET', '/v1/cc-documents')).toMatchObject({
      status: 503,
      body: { code: 'service_unavailable' },
    });
    for (let i = 0; i < 8; i++) await api.admin.get('/v1/users');
    await api.bfc.get('/v1/alerts');

    await start('spi').ready();
    await eventually(() => api.bfc.get('/v1/cc-documents'));
  });
});
