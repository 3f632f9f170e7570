import 'reflect-metadata';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative, resolve } from 'node:path';
import { MONEY_SERVICES } from '@fisc/contracts';
import { EmbeddedDatabase } from '@fisc/embedded-database';
import { definitionOf, openSchema, type ServiceDefinition } from '@fisc/service';
import { loadSettings } from '@fisc/settings';
import pg from 'pg';
import { SandboxModule } from '../../apps/sandbox/src/sandbox.module';
import { loadServiceModules } from '../../apps/services/src';
import { Catalog } from './catalog';
import { checkSql } from './check';
import { productIn } from './source';

const ROOT = resolve(__dirname, '../..');

async function withMigrated<T>(services: ServiceDefinition[], work: (catalog: Catalog) => Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), 'fisc-check-sql-'));
  const { url, stop } = await EmbeddedDatabase.start(folder);
  const client = new pg.Client(url);
  try {
    const settings = loadSettings({ DATABASE_URL: url });
    for (const service of services) await (await openSchema(settings, service)).close();
    await client.connect();
    return await work(await Catalog.of(client));
  } finally {
    await client.end();
    await stop();
    rmSync(folder, { recursive: true });
  }
}

async function main(paths: string[]): Promise<void> {
  const services = [...(await loadServiceModules(MONEY_SERVICES)), SandboxModule].map(definitionOf);
  const { faults, counts } = await withMigrated(services, (catalog) => checkSql(productIn(ROOT), catalog, services));
  const starts = paths.map((path) => relative(ROOT, path));
  const shown = faults.filter((fault) => starts.length === 0 || starts.some((start) => fault.startsWith(start)));
  for (const fault of shown) console.log(fault);
  console.log(
    `Checked ${counts.statements} statements in ${counts.forms} forms, ${counts.rowTypes} row types and ${counts.entities} entities.`,
    `${counts.passedOver} statements without a row type are known only at run time. Faults: ${shown.length}.`,
  );
  process.exitCode = shown.length > 0 ? 1 : 0;
}

void main(process.argv.slice(2));
