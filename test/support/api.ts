import { Agent, request as httpRequest } from 'node:http';
import { text as readText } from 'node:stream/consumers';

/** Shorter than a server keeps an idle connection, so that none is closed under a request. */
const IDLE_MS = 4000;
const agent = new Agent({ keepAlive: true, timeout: IDLE_MS });

/** `fetch` costs more than the server spends on most requests, and the suites send tens of thousands. */
async function send(url, options, body) {
  const response = await new Promise((resolve, reject) =>
    httpRequest(url, { ...options, agent }, resolve)
      .on('error', reject)
      .end(body),
  );
  // The server closes the connection of a request that it cannot parse, and does not say so.
  if (response.headers.connection !== 'keep-alive') response.req.shouldKeepAlive = false;
  const text = await readText(response);
  const isJson = response.headers['content-type']?.includes('json');
  return {
    status: response.statusCode,
    headers: new Headers(response.headers),
    body: isJson ? JSON.parse(text) : text,
  };
}

/** A caller of the public API. `get` and `post` give the body and fail on a refusal; `request` gives the whole answer. */
export function apiClient(urlOf, key) {
  async function request(method, path, body?, headers = {}) {
    const isFile = Buffer.isBuffer(body);
    const url = `${typeof urlOf === 'string' ? urlOf : urlOf(path)}${path}`;
    const allHeaders = {
      ...(key && { authorization: `Bearer ${key}` }),
      ...(body !== undefined && { 'content-type': isFile ? 'application/octet-stream' : 'application/json' }),
      ...headers,
    };
    return send(url, { method, headers: allHeaders }, isFile || typeof body === 'string' ? body : JSON.stringify(body));
  }

  async function succeed(method, path, body?) {
    const answer = await request(method, path, body);
    if (answer.status >= 300)
      throw new Error(`${method} ${path} answered ${answer.status}: ${JSON.stringify(answer.body)}`);
    return answer.body;
  }

  return {
    request,
    get: (path) => succeed('GET', path),
    post: (path, body?) => succeed('POST', path, body),
    /** The status and body of a POST that may be refused. */
    attempt: (path, body?, headers?) => request('POST', path, body, headers),
    /** Every item of a list, over all its pages. */
    async list(path) {
      const items = [];
      for (let cursor = ''; cursor !== null;) {
        const page = await succeed(
          'GET',
          `${path}${path.includes('?') ? '&' : '?'}limit=1000${cursor && `&cursor=${cursor}`}`,
        );
        items.push(...page.data);
        cursor = page.nextCursor;
      }
      return items;
    },
  };
}

/** A client for each of a sandbox's users, and `nobody`, who has no key. */
export const apiClients = (urlOf, keys) =>
  Object.fromEntries(
    Object.entries({ ...keys, nobody: undefined }).map(([user, key]) => [user, apiClient(urlOf, key)]),
  );
