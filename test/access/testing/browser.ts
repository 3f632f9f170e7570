/** Keeps cookies for each origin, and follows no redirect by itself. */
export function newBrowser(site) {
  const jars = new Map();
  const jarOf = (url) => jars.get(url.origin) ?? jars.set(url.origin, new Map()).get(url.origin);

  async function send(address, body?, headers = {}) {
    const url = new URL(address, site);
    const jar = jarOf(url);
    const response = await fetch(url, {
      method: body ? 'POST' : 'GET',
      redirect: 'manual',
      headers: { cookie: [...jar.values()].join('; '), 'content-type': 'application/json', ...headers },
      body: body && JSON.stringify(body),
    });
    const cookies = response.headers.getSetCookie();
    for (const [pair] of cookies.map((cookie) => cookie.split(';'))) jar.set(pair.split('=')[0], pair);
    const text = await response.text();
    const isJson = text && response.headers.get('content-type')?.includes('json');
    const location = response.headers.get('location');
    return {
      status: response.status,
      cookies,
      location: location && new URL(location, url),
      body: isJson ? JSON.parse(text) : text,
    };
  }

  /** Follows redirects until one leads to an address that `isEnd` accepts, and gives that address. */
  async function follow(address, isEnd) {
    const { location, status, body } = await send(address);
    if (!location) throw new Error(`${address} answered ${status}: ${JSON.stringify(body)}`);
    return isEnd(location) ? location : follow(location, isEnd);
  }

  return { send, follow, cookie: (name) => jarOf(new URL(site)).get(name) };
}
