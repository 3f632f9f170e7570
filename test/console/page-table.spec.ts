import { ROLES } from '@fisc/access';
import { Routes, routesOf } from '../../apps/console/src/api/routes';
import { isRegister, listRoute, recordRoute } from '../../apps/console/src/pages/page';
import { PAGES, registerAt, REGISTERS } from '../../apps/console/src/pages/table';
import { actionsOf, inService, toolsOf } from '../../apps/console/src/registers/offers';
import { listOf } from '../../apps/console/src/registers/rows';
import { menuOf } from '../../apps/console/src/shell/menu-of';
import { startFisc } from '../support/fisc';

let fisc, described, routes;
beforeAll(async () => {
  fisc = await startFisc();
  described = routesOf(await (await fetch(`${fisc.url}/openapi.json`)).json());
  routes = new Routes(described, ROLES);
});
afterAll(() => fisc?.stop());

const shapeOf = (schema) => schema?.anyOf?.find(({ properties }) => properties) ?? schema;
const fieldAt = (schema, entry) =>
  entry
    .split(':')[0]
    .split('.')
    .reduce((at, step) => shapeOf(at)?.properties?.[step], schema);
const placesIn = (template) => [...template.matchAll(/\{([\w.]+)\}/g)].map(([, path]) => path);

/** The names that a schema lacks, and the values that one of its fields can never have. */
function unknownIn(schema, names, values = {}) {
  const impossible = Object.entries(values).flatMap(([name, wanted]) =>
    [wanted]
      .flat()
      .filter((value) => typeof value === 'string' && fieldAt(schema, name)?.enum?.includes(value) === false),
  );
  return [...[...names, ...Object.keys(values)].filter((name) => name && !fieldAt(schema, name)), ...impossible];
}

describe('the page table', () => {
  it.each(REGISTERS.map((register) => [register.path, register]))(
    'names only what the API has, in %s',
    (_, register) => {
      const list = listOf(routes, register);
      const item = list.answer.properties.data.items;
      const row = { properties: { service: {}, ...item.properties } };
      const [actions, tools] = [actionsOf(routes, register), toolsOf(routes, register)];
      const lacking = (listed = {}, offers) =>
        Object.keys(listed).filter((verb) => !offers.some((offer) => offer.verb === verb));
      expect([
        ...unknownIn(row, [...register.columns, ...placesIn(register.name), register.amount]),
        ...unknownIn(list.query, register.filters ?? []),
        ...(register.views ?? []).flatMap(({ query, queue }) => [
          ...unknownIn(list.query, [], query),
          ...unknownIn(row, [queue?.deadline]),
          ...lacking(queue && { [queue.verb]: true }, actions),
        ]),
        ...Object.entries({ ...register.sheets, ...register.papers }).flatMap(([step, { when }]) =>
          routes.read(`${recordRoute(register)}/${step}`) ? unknownIn(row, [], register.sheets?.[step] ?? when) : step,
        ),
        ...Object.keys(register.downloads ?? {}).filter((path) => !routes.read(path)),
        ...lacking(register.actions, actions),
        ...lacking(register.tools, tools),
        ...actions.flatMap(({ when = {}, maker, given = {} }) =>
          [when]
            .flat()
            .flatMap((condition) => unknownIn(row, [maker, ...Object.values(given).flatMap(placesIn)], condition)),
        ),
        ...[...actions, ...tools].flatMap(({ route, fields = [], given = {} }) =>
          unknownIn(route.isUpload ? route.query : route.body, [...fields, ...Object.keys(given)]),
        ),
        ...(register.related ?? []).flatMap(({ page, step, query = {}, columns = [] }) => {
          const route = page ? listOf(routes, registerAt(page)) : routes.read(`${recordRoute(register)}/${step}`);
          return route
            ? [
                ...unknownIn(route.query, Object.keys(query)),
                ...unknownIn(route.answer.properties.data.items, columns),
                ...unknownIn(row, Object.values(query).flatMap(placesIn)),
              ]
            : [page ?? step];
        }),
      ]).toEqual([]);
    },
  );

  it("leaves it to each record's `actions` what is offered on it", () => {
    const faults = REGISTERS.flatMap((register) => {
      const offers = routes
        .servicesWith(listRoute(register))
        .flatMap((service) => actionsOf(routes, register, service));
      const answers = [
        listOf(routes, register).answer.properties.data.items,
        routes.read(recordRoute(register))?.answer,
      ];
      const queued = (register.views ?? []).flatMap(({ queue }) => queue?.otherVerbs ?? []);
      return [
        ...offers.filter(({ route }) => !route.action).map(({ route }) => `${route.path} has no x-action`),
        ...answers.filter((row) => row && offers.length > 0 && !fieldAt(row, 'actions')).map(() => 'no `actions`'),
        ...queued.filter((verb) => !offers.some((offer) => offer.verb === verb)),
      ].map((fault) => `${register.path}: ${fault}`);
    });
    expect(faults).toEqual([]);
  });

  it.each([
    '/v1/ach-returns/{id}/candidates',
    '/v1/bank-lines/{id}/candidates',
    '/v1/expected-items/{id}/candidates',
    '/v1/payees/{id}/confirmation-notice',
    '/v1/payroll-runs/{id}/preview',
    '/v1/payroll-runs/{id}/register',
  ])('is told by the record when to show %s', (path) => {
    expect(routes.read(path).action).toBe(path.split('/').at(-1));
  });

  it('has a page for each record that can wait, for Approvals to lead to', () => {
    const waiting = REGISTERS.filter((register) => {
      const row = listOf(routes, register).answer.properties.data.items;
      return fieldAt(row, 'approval') && !fieldAt(row, 'path');
    });
    const hasPage = (register) =>
      recordRoute(register) === `/v1${register.path}/{id}` && routes.read(recordRoute(register));
    expect(waiting.map(({ path }) => path)).toContain('/payees');
    expect(waiting.filter((register) => !hasPage(register)).map(({ path }) => path)).toEqual([]);
  });

  it('has a place for every change that staff can make', () => {
    const inEachService = (path) =>
      ['settlement', 'spi', 'disbursement', 'reconciliation', 'access'].map((service) => inService(path, service));
    const placed = PAGES.flatMap((page) => {
      if (!isRegister(page)) return (page.writes ?? []).flatMap(inEachService);
      const actions = routes.servicesWith(listRoute(page)).flatMap((service) => actionsOf(routes, page, service));
      return [
        ...(page.covers ?? []),
        ...[...actions, ...toolsOf(routes, page)].flatMap(({ route, batch }) => [route.path, batch]),
      ];
    });
    const isForStaff = ({ method, path, roles }) =>
      method === 'POST' &&
      roles.some((role) => role !== 'portal') &&
      !/^\/v1\/(auth|ops\/sandbox)\/|\/sandbox\/(clock|step)|\/batch$/.test(path);
    expect(
      described
        .filter(isForStaff)
        .map(({ path }) => path)
        .filter((path) => !placed.includes(path)),
    ).toEqual([]);
  });

  it('offers the auditor no change, and the administrator no page of money', () => {
    const auditor = new Routes(described, ['auditor']);
    expect(REGISTERS.flatMap((register) => [...actionsOf(auditor, register), ...toolsOf(auditor, register)])).toEqual(
      [],
    );
    expect(menuOf(new Routes(described, ['admin'])).map(({ title }) => title)).toEqual(['', 'Administration']);
  });
});

describe('the server', () => {
  const ask = (path, accept = 'text/html') => fetch(fisc.url + path, { headers: { accept } });

  it.each(['/', '/claims/0192f6a2-7c3e-7000-8000-000000000001?view=Held'])(
    'answers %s with the console, under a strict policy',
    async (path) => {
      const answer = await ask(path);
      expect(answer.headers.get('content-security-policy')).toMatch(
        /^default-src 'none'; script-src 'self';.*frame-ancestors 'none'$/,
      );
      expect(answer.headers.get('content-security-policy')).not.toMatch(/unsafe|data:|\*/);
      expect(answer.headers.get('cache-control')).toBe('no-store');

      const script = await ask(/src="([^"]+\.js)"/.exec(await answer.text())[1], '*/*');
      expect(Object.fromEntries(script.headers)).toMatchObject({
        'content-encoding': 'gzip',
        'cache-control': expect.stringContaining('immutable'),
      });
      expect(await script.text()).toContain('Waiting for you');
    },
  );

  it.each([
    ['/v1/nothing', 'text/html'],
    ['/health/nothing', 'text/html'],
    ['/assets/gone.js', '*/*'],
    ['/assets/..%2f..%2f..%2fpackage.json', '*/*'],
    ['/claims', 'application/json'],
  ])('answers %s, asked for as %s, with a problem', async (path, accept) => {
    expect(await (await ask(path, accept)).json()).toMatchObject({ status: 404, code: 'route_not_found' });
  });

  it("leaves each of the console's paths to the console", async () => {
    for (const { path } of PAGES) expect(await (await ask(path)).text()).toContain('<div id="root">');
  });
});
