import { freePort } from '@fisc/embedded-database';

/** So many free ports, no two the same. */
export async function freePorts(count) {
  const ports = new Set();
  while (ports.size < count) ports.add(await freePort());
  return [...ports];
}
