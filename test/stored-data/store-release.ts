// `npm run store-release` keeps the sample week as this version stores it, for releases.spec.ts.
import 'reflect-metadata';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { version } from '@fisc/release';
import { SampleWeek, Sandbox } from '../../apps/sandbox/src';
import { apiClients } from '../support/api';
import { newFolder } from '../support/fisc-process';
import { RELEASES, writeSnapshot } from './snapshot';

const LISTS = [
  ...['divisions', 'charges', 'fund-distributions', 'payments', 'refunds', 'chargebacks', 'processing-fees'],
  ...['transfers', 'cc-documents', 'saas-files', 'payees', 'claims', 'disbursements', 'ach-files', 'reversals'],
  ...['corrections', 'journal-entries', 'bank-files', 'positive-pay-exceptions'],
];

async function main() {
  const place = { folder: newFolder(), now: new Date('2027-01-11T07:30:00-06:00'), env: {} };
  const week = SampleWeek.dueIn(place);
  const sandbox = await Sandbox.start({ ...place, now: week.startsAt, port: 0, bank: 'auto' });
  try {
    await week.play(sandbox, new AbortController().signal);
    const { auditor } = apiClients(sandbox.url, sandbox.keys);
    const answers = {};
    for (const list of LISTS) answers[`/v1/${list}`] = await auditor.list(`/v1/${list}`);
    const file = join(RELEASES, `${version}.json.gz`);
    await writeSnapshot(file, sandbox, answers);
    console.log(`Wrote ${file}`);
  } finally {
    await sandbox.close();
    rmSync(place.folder, { recursive: true });
  }
}

void main();
