import type { Environment } from './load-settings';
import type { Section } from './setting';
import { SECTIONS } from './settings';

const MOST_TYPOS = 4;

/** Kubernetes sets these for every Service whose name starts with `fisc`. */
const SERVICE_LINK = /_SERVICE_(HOST|PORT)|_PORT_\d+_(TCP|UDP)/;

function editDistance(a: string, b: string): number {
  let above = Array.from({ length: b.length + 1 }, (_, i) => i);
  for (const [i, letter] of [...a].entries()) {
    const row = [i + 1];
    for (let j = 0; j < b.length; j += 1) {
      const replaced = (above[j] ?? 0) + (letter === b[j] ? 0 : 1);
      row.push(Math.min(replaced, (above[j + 1] ?? 0) + 1, (row[j] ?? 0) + 1));
    }
    above = row;
  }
  return above[b.length] ?? 0;
}

/** The FISC_ variables that are no setting, each with the one that was probably meant. */
export function unknownNames(env: Environment): { name: string; closest: string | undefined }[] {
  const known = Object.values<Section>(SECTIONS)
    .flatMap(({ settings }) => Object.values(settings))
    .flatMap(({ name }) => [name, `${name}_FILE`]);
  const closestTo = (name: string) =>
    known
      .map((candidate) => ({
        candidate,
        typos: name === `FISC_${candidate}` ? 0 : editDistance(name.toUpperCase(), candidate),
      }))
      .filter(({ typos }) => typos <= MOST_TYPOS)
      .sort((a, b) => a.typos - b.typos)[0]?.candidate;
  return Object.keys(env)
    .filter((name) => /^FISC_/i.test(name) && !known.includes(name))
    .filter((name) => !SERVICE_LINK.test(name) && !env[name]?.startsWith('tcp://'))
    .map((name) => ({ name, closest: closestTo(name) }));
}
