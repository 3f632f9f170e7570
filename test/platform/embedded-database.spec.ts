import { execFileSync } from 'node:child_process';
import { appendFileSync, chmodSync, copyFileSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Database, sql } from '@fisc/database';
import { EmbeddedDatabase } from '@fisc/embedded-database';
import { makeCertificate } from '../support/certificate';
import { eventually } from '../support/eventually';
import { newFolder } from '../support/files';
import { describeWith, toolPath } from '../support/tools';

let folder;
beforeAll(() => {
  folder = newFolder();
  chmodSync(folder, 0o700);
});

async function withDatabase(work, connection = (url) => ({ url })) {
  const server = await EmbeddedDatabase.start(folder);
  try {
    const database = await Database.open(
      { ...connection(server.url), poolSize: 2 },
      { name: 'public', entities: [], migrations: [] },
    );
    return await work(database).finally(() => database.close());
  } finally {
    await server.stop();
  }
}

it('runs in a private folder, in UTF-8 and with fsync, and keeps a second process out', async () => {
  await withDatabase(async (database) => {
    await database.execute(
      sql`CREATE TABLE kept AS SELECT 'é' AS letter, 9007199254740991 AS cents, date '2027-01-04' AS day`,
    );
    expect(
      await database.column(
        sql`SELECT current_setting(unnest(ARRAY['fsync', 'synchronous_commit', 'server_encoding']))`,
      ),
    ).toEqual(['on', 'on', 'UTF8']);
    await expect(database.one(sql`SELECT sum(cents) + 1 FROM kept`)).rejects.toThrow('not an exact integer');
    await expect(EmbeddedDatabase.start(folder)).rejects.toThrow(`in use by process ${process.pid}`);
  });
});

it('runs where user namespaces are not to be had, on the same data', async () => {
  const tools = join(folder, 'tools');
  mkdirSync(tools);
  for (const tool of ['chmod', 'chown']) symlinkSync(toolPath(tool), join(tools, tool));
  // Jest gives a test its own copy of the environment, so the start runs in a child with a PATH that lacks unshare.
  const script = `
    const { EmbeddedDatabase } = require('./dist/libs/embedded-database/src');
    (async () => {
      for (const folder of process.argv.slice(1)) {
        const server = await EmbeddedDatabase.start(folder);
        const client = new (require('pg').Client)(server.url);
        await client.connect();
        console.log((await client.query("SELECT to_regclass('kept')::text AS name")).rows[0].name);
        await client.end();
        await server.stop();
      }
    })()`;
  const printed = execFileSync(process.execPath, ['-e', script, folder, join(folder, 'new')], {
    env: { PATH: tools },
    encoding: 'utf8',
  });
  expect(printed).toBe('kept\nnull\n');
});

it('leaves alone a process that only has the id of a server from before a reboot', async () => {
  writeFileSync(join(folder, 'postgres', 'postmaster.pid'), `${process.pid}\n`);
  writeFileSync(join(folder, 'fisc.pid'), `${process.pid} 0`);
  expect(await withDatabase((database) => database.rows(sql`SELECT * FROM kept`))).toEqual([
    { letter: 'é', cents: 9007199254740991, day: '2027-01-04' },
  ]);
});

it('is started again after kill -9, with what it had committed', async () => {
  const serverId = () => Number.parseInt(readFileSync(join(folder, 'postgres', 'postmaster.pid'), 'utf8'));
  await withDatabase(async (database) => {
    await database.execute(sql`CREATE TABLE committed AS SELECT 1 AS cents`);
    const killed = serverId();
    process.kill(killed, 'SIGKILL');
    await eventually(() => serverId() !== killed);
    expect(await eventually(() => database.column(sql`SELECT cents FROM committed`))).toEqual([1]);
  });
});

describeWith(['openssl'], 'PostgreSQL with TLS', () => {
  it("is reached only when the certificate is the named authority's", async () => {
    const { keyFile, certificateFile } = makeCertificate(folder, 'server');
    copyFileSync(certificateFile, join(folder, 'postgres', 'server.crt'));
    writeFileSync(join(folder, 'postgres', 'server.key'), readFileSync(keyFile), { mode: 0o600 });
    appendFileSync(join(folder, 'postgres', 'postgresql.conf'), 'ssl = on\n');
    const trusting = (file) => (url) => ({
      url: `${url}?sslmode=disable`,
      certificateAuthority: readFileSync(file, 'utf8'),
    });
    const isEncrypted = (database) => database.column(sql`SELECT ssl FROM pg_stat_ssl WHERE pid = pg_backend_pid()`);

    expect(await withDatabase(isEncrypted, trusting(certificateFile))).toEqual([true]);
    await expect(withDatabase(isEncrypted, trusting(makeCertificate(folder, 'other').certificateFile))).rejects.toThrow(
      /certificate/,
    );
  });
});
