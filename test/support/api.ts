/** A caller of the public API. `get` and `post` give the body and fail on a refusal; `request` gives the whole answer. */
export function apiClient(urlOf, key) {
  async function request(method, path, body?, headers = {}) {
    const isFile = Buffer.isBuffer(body);
    const response = await fetch(`${typeof urlOf === 'string' ? urlOf : urlOf(path)}${path}`, {
      method,
      headers: {
        ...(key && { authorization: `Bearer ${key}` }),
        ...(body !== undefined && { 'content-type': isFile ? 'application/octet-stream' : 'application/json' }),
        ...headers,
      },
      body: isFile || typeof body === 'string' ? body : JSON.stringify(body),
    });
    const text = await response.text();
    const isJson = response.headers.get('content-type')?.includes('json');
    return { status: response.status, headers: response.headers, body: isJson ? JSON.parse(text) : text };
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
