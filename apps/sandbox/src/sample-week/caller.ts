import { createHash } from 'node:crypto';

/** The address of the process that serves a path. */
export type Router = (path: string) => string;

/** One user's calls of the public API. */
export class Caller {
  constructor(
    private readonly route: Router,
    private readonly key: string,
    /** With the request it makes the Idempotency-Key, so that a scene which was cut off can be played again. */
    private readonly scene: string,
    private readonly signal: AbortSignal,
  ) {}

  get<T>(path: string): Promise<T> {
    return this.call('GET', path, {});
  }

  async list<T = { id: string }>(path: string): Promise<T[]> {
    return (await this.get<{ data: T[] }>(path)).data;
  }

  async first<T = { id: string }>(path: string): Promise<T> {
    const [item] = await this.list<T>(path);
    if (item === undefined) throw new Error(`GET ${path} found nothing.`);
    return item;
  }

  async post<T = { id: string }>(path: string, content: object = {}): Promise<T> {
    const isFile = Buffer.isBuffer(content);
    const body = isFile ? new Uint8Array(content) : JSON.stringify(content);
    const headers = {
      'content-type': isFile ? 'application/octet-stream' : 'application/json',
      'idempotency-key': createHash('sha256').update(`${this.scene} ${path}`).update(body).digest('hex'),
    };
    const answer = await this.call<T & { results?: { status: number }[] }>('POST', path, headers, body);
    const refused = answer.results?.find(({ status }) => status >= 400);
    if (refused) throw new Error(`POST ${path} refused an item: ${JSON.stringify(refused)}`);
    return answer;
  }

  private async call<T>(method: string, path: string, headers: object, body?: string | Uint8Array<ArrayBuffer>) {
    const response = await fetch(this.route(path) + path, {
      method,
      headers: { ...headers, authorization: `Bearer ${this.key}` },
      body,
      signal: this.signal,
    });
    const answer = (await response.json()) as T & { detail?: string };
    if (!response.ok) throw new Error(`${method} ${path} answered ${response.status}: ${answer.detail}`);
    return answer;
  }
}

const segmentOf = (path: string) => /^\/v1\/(ops\/)?[^/?]+/.exec(path)?.[0];

/** Sends a path to the first of these processes whose OpenAPI document has its first segment. */
export async function routerOver([first, ...others]: [string, ...string[]]): Promise<Router> {
  const urls = new Map<string | undefined, string>();
  for (const url of [...others.toReversed(), first]) {
    const { paths } = (await (await fetch(`${url}/openapi.json`)).json()) as { paths: Record<string, object> };
    // A path that names its service answers in another process.
    for (const [path, item] of Object.entries(paths)) if (!('x-service' in item)) urls.set(segmentOf(path), url);
  }
  return (path) => urls.get(segmentOf(path)) ?? first;
}
