import { sampleOf, shapeOf, UNKNOWN_ID } from './samples';

const WHOLE_LIFE = { from: '2027-01-01', to: '2027-01-25', month: '2027-01', fiscalYear: 2027, year: 2027 };
const AT_ONCE = 4;

export const nameOf = ({ method, path }) => `${method} ${path}`;
export const parametersOf = ({ path }) => [...path.matchAll(/:(\w+)/g)].map(([, name]) => name);
export const textOf = ({ body }) => (typeof body === 'string' ? body : JSON.stringify(body));

/** A lone surrogate has no encoding in an address, so it goes as the bytes that a careless client would send. */
const encode = (value) => {
  const text = typeof value === 'object' ? JSON.stringify(value) : String(value);
  return text.isWellFormed() ? encodeURIComponent(text) : '%ED%A0%80';
};

/** Calls a route of the table. */
export function send(client, route, { params, query, body }) {
  const path = route.path.replace(/:(\w+)/g, (_, name) => encode(params[name]));
  const search = Object.entries(query).map(([name, value]) => `${name}=${encode(value)}`);
  return client.request(route.method, `${path}?${search.join('&')}`, route.method === 'POST' ? body : undefined);
}

/** The smallest request that the route's own schemas describe. */
export function requestFor(route, given = {}) {
  const hints = { ...WHOLE_LIFE, ...given };
  const named = Object.fromEntries(parametersOf(route).map((name) => [name, hints[name] ?? UNKNOWN_ID]));
  const days = Object.entries(WHOLE_LIFE).filter(
    ([name]) => /^(from|to)$/.test(name) && route.query?.shape[name]?.safeParse(WHOLE_LIFE[name]).success,
  );
  return {
    params: { ...named, ...sampleOf(shapeOf(route.params), hints) },
    query: { ...Object.fromEntries(days), ...sampleOf(shapeOf(route.query), hints) },
    body: route.upload ? Buffer.from('sample') : sampleOf(shapeOf(route.body), hints),
  };
}

export async function forEach(items, visit) {
  const queue = items.values();
  const work = async () => {
    for (let next = queue.next(); !next.done; next = queue.next()) await visit(next.value);
  };
  await Promise.all(Array.from({ length: AT_ONCE }, work));
}

/** What the auditor finds in every list, by the list's path. */
export async function readAllLists(fisc, routes) {
  const lists = new Map();
  const isList = (route) =>
    route.query?.shape.cursor && parametersOf(route).length === 0 && route.roles.includes('auditor');
  await forEach(routes.filter(isList), async (route) => {
    const request = requestFor(route);
    const { body } = await send(fisc.auditor, route, {
      ...request,
      query: { ...sampleOf(shapeOf(route.query), WHOLE_LIFE), limit: 1000 },
    });
    lists.set(route.path, body.data ?? []);
  });
  return lists;
}

/** The records that a route's path can name: those of the list above it. */
export const recordsFor = (lists, route) => lists.get(route.path.split('/:')[0]) ?? [];

/** Hints that lead a request to this record. A parameter that is no field of the record takes its id. */
export const namesOf = (route, record) =>
  Object.fromEntries(parametersOf(route).map((name) => [name, record[name] ?? record.id]));

/** Every way to read a route that shows different data: for each record, each search and each format. */
export function readingsOf(route, records, filters) {
  const hasParameters = parametersOf(route).length > 0;
  const requests = hasParameters ? records.map((record) => requestFor(route, namesOf(route, record))) : [];
  const plain = requestFor(route);
  const searches = Object.entries(route.query?.shape ?? {}).flatMap(([name, schema]) =>
    filters(name)
      .filter((value) => schema.safeParse(value).success)
      .map((value) => ({ ...plain, query: { ...plain.query, [name]: value } })),
  );
  const formats = route.report ? ['json', 'csv', 'html'] : [undefined];
  return [plain, ...requests, ...searches].flatMap((request) =>
    formats.map((format) => ({ ...request, query: { ...request.query, ...(format && { format }) } })),
  );
}
