// `npm run store-release` keeps what this version offers to programs, and the sample week as it stores it.
import 'reflect-metadata';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { version } from '@fisc/release';
import { SampleWeek, Sandbox } from '../../apps/sandbox/src';
import { currentSurface, SURFACES, writeSurface } from '../contracts/surface';
import { apiClients } from '../support/api';
import { newFolder, removeFolder } from '../support/files';
import { RELEASES, writeSnapshot } from './snapshot';

const LISTS = [
  ...['divisions', 'charges', 'fund-distributions', 'payments', 'refunds', 'chargebacks', 'processing-fees'],
  ...['transfers', 'cc-documents', 'saas-files', 'payees', 'claims', 'disbursements', 'ach-files', 'reversals'],
  ...['corrections', 'journal-entries', 'bank-files', 'positive-pay-exceptions'],
];

async function storeSampleWeek(file) {
  const place = { folder: newFolder(), now: new Date('2027-01-11T07:30:00-06:00'), env: {} };
  const week = SampleWeek.dueIn(place);
  const sandbox = await Sandbox.start({ ...place, now: week.startsAt, port: 0, bank: 'auto' });
  try {
    await week.play(sandbox, new AbortController().signal);
    const { auditor } = apiClients(sandbox.url, sandbox.keys);
    const answers = {};
    for (const list of LISTS) answers[`/v1/${list}`] = await auditor.list(`/v1/${list}`);
    await writeSnapshot(file, sandbox, answers);
  } finally {
    await sandbox.close();
    removeFolder(place.folder);
  }
}

async function main() {
  const [weekFile, surfaceFolder] = [join(RELEASES, `${version}.json.gz`), join(SURFACES, version)];
  const stored = [weekFile, surfaceFolder].find(existsSync);
  if (stored) {
    console.error(`${stored} exists, and a stored release is never replaced. Raise the version in package.json.`);
    return 1;
  }
  const surface = await currentSurface();
  await storeSampleWeek(weekFile);
  writeSurface(surfaceFolder, surface);
  console.log(`Wrote ${weekFile}\nWrote ${surfaceFolder}`);
  return 0;
}

void main().then((exitCode) => (process.exitCode = exitCode));
