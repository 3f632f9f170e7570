import { ROLES } from '@fisc/access';
import { startFisc } from '../support/fisc';
import { lifeOf, OTHER, OWN } from './testing/full-life';
import {
  forEach,
  nameOf,
  namesOf,
  parametersOf,
  readAllLists,
  readingsOf,
  recordsFor,
  requestFor,
  send,
  textOf,
} from './testing/route-table';
import { fieldsOf, hostileValuesFor, sampleOf, shapeOf, withValue } from './testing/samples';

// Three weeks of business, and then thousands of requests.
jest.setTimeout(600_000);

let fisc, routes, lists, payee;

beforeAll(async () => {
  fisc = await startFisc({ env: { FISC_OPEN_REQUESTS_PER_MINUTE: '0' } });
  routes = fisc.sandbox.host.routes;
  ({ shared: payee } = await lifeOf(fisc).live());
  // The newest user and key, which the routes that disable and revoke are tried on.
  await fisc.addUser('spare', ['auditor']);
  lists = await readAllLists(fisc, routes);
});
afterAll(() => fisc?.stop());

const routesOf = (role, method) =>
  routes.filter((route) => route.method === method && route.roles !== 'open' && route.roles.includes(role));
const namesOutside = (found, allowed) => found.filter(({ path }) => !allowed.test(path)).map(nameOf);

/** Values that lead a request to an agency's records: `paymentId` to one of its payments, and so on. */
function hintsOf({ agency, mark, fund, chargeId }) {
  const ids = [...lists].flatMap(([path, records]) => {
    const noun = /(\w+?)s?$/.exec(path)[1];
    const record = records.find((each) => each.agency === agency) ?? records[0];
    return record?.id ? [[`${noun}Id`, record.id]] : [];
  });
  return { ...Object.fromEntries(ids), agency, division: mark, fund, chargeId, payeeId: payee.id, itemType: '1' };
}

describe('roles', () => {
  it('every route admits the roles that it names, and nobody else', async () => {
    const wrong = [];
    await forEach(routes, async (route) => {
      // An unreadable body, so that a caller who is let in changes nothing.
      const request = { ...requestFor(route), body: route.upload ? Buffer.alloc(0) : '{' };
      for (const user of [...ROLES, 'nobody']) {
        const { status, body } = await send(fisc[user], route, request);
        const found = status === 401 || body.code === 'forbidden' || status >= 500 ? status : 'admitted';
        const isNamed = route.roles === 'open' || route.roles.includes(user);
        const expected = isNamed ? 'admitted' : user === 'nobody' ? 401 : 403;
        if (found !== expected) wrong.push(`${nameOf(route)} as ${user}: ${found}`);
      }
    });
    expect(wrong).toEqual([]);
  });

  it('only the tracker and sign-in are open', () => {
    expect(
      namesOutside(
        routes.filter(({ roles }) => roles === 'open'),
        /^\/v1\/(tracker|auth)\b/,
      ),
    ).toEqual([]);
  });

  it('the auditor reads everything that is not for banking alone, and changes nothing', () => {
    const unread = routes.filter(
      ({ method, roles }) => method === 'GET' && roles !== 'open' && !roles.includes('auditor'),
    );
    expect(unread.filter(({ roles }) => String(roles) !== 'banking').map(nameOf)).toEqual([]);
    expect(routesOf('auditor', 'POST').map(nameOf)).toEqual(['POST /v1/auth/logout']);
  });

  it.each([
    ['admin', /^\/v1\/(auth|users|keys|alerts|sandbox|ops\/\w+\/(jobs|parked-events))\b/],
    ['portal', /^\/v1\/(auth|payments(\/batch)?$|payment-files$|chargebacks|processing-fees)/],
    ['agency', /^(?!.*\/(approve|release|finalize|pay|return)$)(?!\/v1\/(payees|users|keys|ops|bank-files)\b)/],
  ])('%s writes only what the role is for', (role, allowed) => {
    expect(namesOutside(routesOf(role, 'POST'), allowed)).toEqual([]);
  });
});

describe("another agency's data", () => {
  const isOthers = (record) => record.agency === OTHER.agency || JSON.stringify(record).includes(OTHER.mark);
  const othersOf = (route) => recordsFor(lists, route).filter(({ agency }) => agency === OTHER.agency);
  let records, signs;

  beforeAll(() => {
    records = [...lists.values()].flat().filter((record) => record.agency === OTHER.agency && record.id);
    const dollars = (OTHER.cents / 100).toFixed(2).replace('.', '\\.');
    const words = [OTHER.fund, OTHER.cents, dollars].map((word) => `(?<![\\w-])-?${word}(?![\\w-])`);
    signs = new RegExp(
      [OTHER.mark, `"agency":"${OTHER.agency}"`, ...words, ...records.map(({ id }) => id)].join('|'),
      'gi',
    );
  });

  /** What a filter could be given: the field of that name in one of the agency's records, or any of its numbers. */
  function filters(name) {
    const field = /^(q|query|search|reference|id)$/.test(name)
      ? /^(id|reference|\w*[nN]umber)$/
      : new RegExp(`^${name}$`);
    const samples = [...lists.values()].map((list) => list.find((record) => record.agency === OTHER.agency) ?? {});
    const values = samples.flatMap((record) =>
      Object.keys(record)
        .filter((key) => field.test(key))
        .map((key) => record[key]),
    );
    const hint = hintsOf(OTHER)[name];
    return [...new Set([...values, hint, name === 'q' && OTHER.mark].filter(Boolean).map(String))];
  }

  /** The routes whose answers hold a sign of the other agency that the caller did not send. */
  async function sightings(client) {
    const seen = new Map();
    await forEach(routesOf('agency', 'GET'), async (route) => {
      const named = lists.has(route.path.split('/:')[0]) ? recordsFor(lists, route) : records;
      for (const request of readingsOf(route, named, filters)) {
        const answer = await send(client, route, request);
        const sent = JSON.stringify(request).toLowerCase();
        const sign = textOf(answer)
          .match(signs)
          ?.find((found) => !sent.includes(found.toLowerCase()));
        if (sign || answer.status >= 500)
          seen.set(route.path, `${sign ?? answer.status} for ${JSON.stringify(request)}`);
      }
    });
    return Object.fromEntries(seen);
  }

  it('is in no list, record, report, search, trace or file', async () => {
    expect(await sightings(fisc.agency)).toEqual({});
  });

  it('is found by the same requests from its own agency', async () => {
    expect(Object.keys(await sightings(await fisc.addUser('other.clerk', ['agency'], [OTHER.agency])))).toEqual(
      expect.arrayContaining([
        ...['payments', 'cc-documents', 'claims', 'disbursements', 'payroll-runs'].flatMap((noun) => [
          `/v1/${noun}`,
          `/v1/${noun}/:id`,
        ]),
        ...['ach-payees', 'returns-and-corrections', 'warrant-status'].map(
          (name) => `/v1/disbursement-reports/${name}`,
        ),
        '/v1/settlement-reports/activity',
        '/v1/disbursements/:id/remittance-advice',
        '/v1/traces',
      ]),
    );
  });

  it('cannot be changed or added to', async () => {
    const admitted = [];
    let tried = 0;
    for (const route of routesOf('agency', 'POST')) {
      const hints = hintsOf(OTHER);
      const requests =
        parametersOf(route).length > 0
          ? othersOf(route).map((record) => requestFor(route, { ...hints, ...namesOf(route, record) }))
          : [requestFor(route, hints)].filter(({ body }) => isOthers(body));
      for (const request of requests) {
        const { status, body } = await send(fisc.agency, route, request);
        if (![403, 404].includes(status)) admitted.push(`${nameOf(route)}: ${status} ${body.detail}`);
        tried += 1;
      }
    }
    expect(admitted).toEqual([]);
    expect(tried).toBeGreaterThan(20);
  });
});

describe('bad input', () => {
  const clientFor = ({ roles }) => (roles === 'open' ? fisc.nobody : fisc[roles.includes('bfc') ? 'bfc2' : roles[0]]);
  const FILES = ['\0', '\ufeff', '"', 'a,b\n1', '1'.repeat(94), '01,', 'PK\x03\x04', '{}', '\xff\xfe\x00\xd8'];

  let turn = 0;

  /** Each field in turn gets every hostile value that its schema lets through, and one of those that it does not. */
  function* variantsOf(route, hints) {
    for (const part of ['params', 'query', 'body']) {
      const shape =
        part === 'params' && !route.params
          ? { properties: Object.fromEntries(parametersOf(route).map((name) => [name, { type: 'string' }])) }
          : shapeOf(route[part]);
      // The fields of a batch's items are tried on the route that takes one item.
      for (const field of fieldsOf(shape).filter(({ path }) => path.length <= 2 || !route.path.endsWith('/batch'))) {
        const variants = hostileValuesFor(field.shape).map((value) => {
          const request = requestFor(route, hints);
          const whole = part === 'body' ? sampleOf(shape, hints, field.path) : request[part];
          const changed = withValue(
            whole,
            field.path,
            part === 'body' || typeof value === 'object' ? value : String(value),
          );
          const isValid = route[part] ? route[part].safeParse(changed).success : field.path[0] !== 'id';
          return { ...request, [part]: changed, isValid };
        });
        // A time that is let through would move the clock by centuries.
        if (route.path !== '/v1/sandbox/clock') yield* variants.filter(({ isValid }) => isValid);
        const invalid = variants.filter(({ isValid }) => !isValid);
        if (invalid.length > 0) yield invalid[(turn += 1) % invalid.length];
      }
    }
    if (route.upload) yield* FILES.map((text) => ({ ...requestFor(route, hints), body: Buffer.from(text, 'latin1') }));
    if (route.path !== '/v1/sandbox/clock') yield* [requestFor(route), requestFor(route, hints)];
  }

  it('has a sample that passes the schema of nearly every route', () => {
    const unsampled = routes.filter(
      (route) => route.body && !route.body.safeParse(requestFor(route, hintsOf(OWN)).body).success,
    );
    expect(unsampled.length).toBeLessThan(routes.length / 20);
  });

  it('never gets a 5xx, and stops no job or event afterwards', async () => {
    const failures = new Map();
    await forEach(routes, async (route) => {
      const record = recordsFor(lists, route).at(-1);
      for (const request of variantsOf(route, { ...hintsOf(OWN), ...(record && namesOf(route, record)) })) {
        const { status } = await send(clientFor(route), route, request);
        if (status >= 500) failures.set(nameOf(route), `${status} for ${JSON.stringify(request).slice(0, 400)}`);
      }
    });
    expect(Object.fromEntries(failures)).toEqual({});

    await fisc.moveTo('2027-01-27T14:00:00-06:00');
    for (const { name } of fisc.sandbox.host.runtimes) {
      expect(await fisc.query(name, 'SELECT error FROM parked_events')).toEqual([]);
      expect(await fisc.query(name, 'SELECT * FROM jobs WHERE failures > 0')).toEqual([]);
    }
  });
});
