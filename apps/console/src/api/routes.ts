import { get } from './client';
import { hasAction, type Row } from './row';

export interface Schema {
  type?: string | string[];
  format?: string;
  description?: string;
  enum?: string[];
  const?: unknown;
  default?: unknown;
  maxLength?: number;
  maxItems?: number;
  properties?: Record<string, Schema>;
  required?: string[];
  items?: Schema;
  anyOf?: Schema[];
  oneOf?: Schema[];
}

type Content = Record<string, { schema: Schema } | undefined>;

interface Operation {
  summary: string;
  'x-roles': string[];
  'x-action'?: string;
  parameters: { name?: string; in?: string; required?: boolean; schema?: Schema }[];
  requestBody?: { content: Content };
  responses: Record<string, { content?: Content }>;
}

export interface Description {
  paths: Record<string, Record<string, Operation>>;
}

export interface Route {
  method: string;
  path: string;
  summary: string;
  roles: string[];
  /** The word by which a record lists it among its `actions`. Without one, it does not depend on a record. */
  action: string | undefined;
  query: Schema;
  body: Schema;
  answer: Schema;
  isUpload: boolean;
  /** It can answer with a printable page. */
  isPrintable: boolean;
  /** It answers only with a file. */
  isDownload: boolean;
}

const SERVICES = ['settlement', 'spi', 'disbursement', 'reconciliation', 'access'];
const JSON_TYPE = 'application/json';

function routeOf(path: string, method: string, operation: Operation): Route {
  const inQuery = operation.parameters.filter((parameter) => parameter.in === 'query');
  const sent = operation.requestBody?.content ?? {};
  const answered = Object.values(operation.responses)[0]?.content ?? {};
  return {
    method: method.toUpperCase(),
    path,
    summary: operation.summary,
    roles: operation['x-roles'],
    action: operation['x-action'],
    query: {
      properties: Object.fromEntries(inQuery.map(({ name = '', schema = {} }) => [name, schema])),
      required: inQuery.filter(({ required }) => required).map(({ name = '' }) => name),
    },
    body: sent[JSON_TYPE]?.schema ?? {},
    answer: answered[JSON_TYPE]?.schema ?? {},
    isUpload: 'application/octet-stream' in sent,
    isPrintable: 'text/html' in answered,
    isDownload: !(JSON_TYPE in answered) && !('text/html' in answered),
  };
}

export const routesOf = ({ paths }: Description): Route[] =>
  Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => routeOf(path, method, operation)),
  );

/** Whether the user can call the route on this record now. The API has judged it, so the console keeps no rule. */
export const isOpenOn = (route: Route | undefined, row: Row): boolean =>
  route !== undefined && (route.action === undefined || hasAction(row, route.action));

/** The routes that one user may call. The console offers nothing else, so it keeps no list of roles of its own. */
export class Routes {
  private readonly allowed: Map<string, Route>;

  constructor(routes: Route[], roles: readonly string[]) {
    const mine = routes.filter((route) => route.roles.length === 0 || route.roles.some((role) => roles.includes(role)));
    this.allowed = new Map(mine.map((route) => [`${route.method} ${route.path}`, route]));
  }

  get all(): Route[] {
    return [...this.allowed.values()];
  }

  read(path: string): Route | undefined {
    return this.allowed.get(`GET ${path}`);
  }

  write(path: string): Route | undefined {
    return this.allowed.get(`POST ${path}`);
  }

  /** The routes one step below a path, by that step. */
  below(method: 'GET' | 'POST', path: string): [string, Route][] {
    return this.all
      .filter((route) => route.method === method && route.path.startsWith(`${path}/`))
      .map((route): [string, Route] => [route.path.slice(path.length + 1), route])
      .filter(([step]) => /^[\w-]+$/.test(step));
  }

  /** The services in which a path such as `/v1/ops/{service}/jobs` can be read. */
  servicesWith(path: string): string[] {
    return SERVICES.filter((service) => this.read(path.replace('{service}', service)));
  }
}

export const loadRoutes = async (roles: readonly string[]): Promise<Routes> =>
  new Routes(routesOf(await get<Description>('/openapi.json')), roles);
