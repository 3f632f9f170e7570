import { ok } from 'node:assert';
import { join } from 'node:path';
import { type Benchmark, figure, type Measurement, median, secondsOf } from '../benchmark';
import { FIRST_DAY, type Stage, withStage } from '../stage/stage';
import { paymentOf, Portal } from './portal';

const WARM_UP_ROUNDS = 10;
const ROUNDS = 50;

/** Each round asks about another payment, so that no answer is in a cache because of the last. */
interface Subject {
  id: string;
  reference: string;
  confirmationNumber: string;
  payer: { name: string };
  lines: { itemKey?: string }[];
}

const search = (text: string) => `/v1/payments?q=${encodeURIComponent(text)}`;

const READS: Record<string, Record<string, (subject: Subject) => string>> = {
  'A list page': {
    newest: () => '/v1/payments?order=desc',
    'from a cursor': ({ id }) => `/v1/payments?cursor=${id}`,
    'one agency': () => '/v1/payments?agency=803&order=desc',
    'one day': () => `/v1/payments?settlementDay=${FIRST_DAY}`,
    'one division and method': () => '/v1/payments?division=D803&method=amex',
  },
  'A search': {
    reference: ({ reference }) => search(reference),
    'confirmation number': ({ confirmationNumber }) => search(confirmationNumber),
    'item key': ({ lines }) => search(lines[0].itemKey),
    'whole name': ({ payer }) => search(payer.name),
    'common name': ({ payer }) => search(payer.name.split(' ')[0]),
  },
  'A trace': { 'from a payment to its CC documents': ({ reference }) => `/v1/traces?q=${reference}` },
};

/** Stores and closes the payments, and picks subjects from all over them. */
async function fill(stage: Stage, size: number): Promise<Subject[]> {
  const portal = await Portal.open(stage);
  await portal.postInBatches(size, 2);
  await portal.nextDay();
  await portal.close();
  await portal.checkDocumented();
  const subjects = [];
  for (let round = 0; round < WARM_UP_ROUNDS + ROUNDS; round += 1) {
    const serial = 1 + Math.floor((0.9 * size * round) / (WARM_UP_ROUNDS + ROUNDS));
    const { data } = await stage.api.bfc.get(`/v1/payments?reference=${paymentOf(serial, FIRST_DAY).reference}`);
    subjects.push(data[0]);
  }
  return subjects;
}

/** The median time of one kind of read on each stage, which take turns. */
async function millisecondsOf(pathOf: (subject: Subject) => string, sides: [Stage, Subject[]][]): Promise<number[]> {
  const times = sides.map((): number[] => []);
  for (let round = 0; round < WARM_UP_ROUNDS + ROUNDS; round += 1) {
    for (const [i, [stage, subjects]] of sides.entries()) {
      const path = pathOf(subjects[round]);
      const read = async () => ok((await stage.api.bfc.get(path)).data.length > 0, `${path} found nothing`);
      times[i].push(1000 * (await secondsOf(read)));
    }
  }
  return times.map((all) => median(all.slice(WARM_UP_ROUNDS)));
}

async function compare(small: Stage, large: Stage, size: number): Promise<Measurement[]> {
  const sides: [Stage, Subject[]][] = [
    [small, await fill(small, Math.ceil(size / 100))],
    [large, await fill(large, size)],
  ];
  const rows: Measurement[] = [];
  for (const [what, kinds] of Object.entries(READS)) {
    const results = [];
    for (const [kind, pathOf] of Object.entries(kinds)) {
      const [few, many] = await millisecondsOf(pathOf, sides);
      results.push({ ratio: many / few, text: `${kind} ${many.toFixed(1)} ms against ${few.toFixed(1)}` });
    }
    const worst = results.length > 1 ? `: the worst of ${results.length} kinds` : '';
    rows.push({
      what: `${what} with ${figure(size)} payments stored, against ${figure(size / 100)}${worst}`,
      value: Math.max(...results.map(({ ratio }) => ratio)),
      unit: 'x',
      target: { atMost: 2 },
      detail: results.map(({ text }) => text).join('; '),
    });
  }
  return [...rows, await large.peakMemory('Lists, searches and traces')];
}

export const reads: Benchmark = {
  name: 'reads',
  run: ({ folder, bin, scaled }) =>
    withStage('embedded', join(folder, 'small'), bin, (small) =>
      withStage('embedded', join(folder, 'large'), bin, (large) => compare(small, large, scaled(1_000_000))),
    ),
};
