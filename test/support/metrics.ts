/** One scrape of a process. Each key is a line's name with its labels, such as `fisc_parked_events{service="spi"}`. */
export async function scrape(url) {
  const page = await (await fetch(`${url}/metrics`)).text();
  return Object.fromEntries([...page.matchAll(/^(\w.*) (\S+)$/gm)].map(([, name, value]) => [name, Number(value)]));
}

export const gaugeOf = async (url, name, service) => (await scrape(url))[`${name}{service="${service}"}`];
