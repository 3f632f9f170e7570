import { appendFileSync, copyFileSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { EmbeddedDatabase } from '@fisc/embedded-database';
import pg from 'pg';
import { startBankServer } from '../../apps/sandbox/src/bank/server/bank-server';
import { apiClient } from '../support/api';
import { makeCertificate } from '../support/certificate';
import { eventually } from '../support/eventually';
import { newFolder } from '../support/files';
import { runFisc, spawnFisc } from '../support/fisc-process';
import { describeWith } from '../support/tools';

const ACCOUNT = { routingNumber: '011000015', accountNumber: '7391550284', type: 'checking' };

describeWith(['openssl'], "an operator's first day, on PostgreSQL with TLS", () => {
  let cwd, postgres, owner, bank, server, url, adminKey, bankingKey;

  const fisc = (line, env = {}) => runFisc([...line.split(' '), '--json'], { cwd, env });
  const rows = async (text) => (await owner.query(text)).rows;
  const statusOf = async (key) => (await apiClient(url, key).request('GET', '/v1/auth/session')).status;
  const notOk = ({ result }) => result.checks.filter(({ status }) => ['warning', 'failed'].includes(status));

  function fileWith(name, text) {
    writeFileSync(join(cwd, name), `${text}\n`);
    return join(cwd, name);
  }

  beforeAll(async () => {
    cwd = newFolder();
    const folder = join(cwd, 'database');
    await (await EmbeddedDatabase.start(folder)).stop();
    const { keyFile, certificateFile } = makeCertificate(cwd, 'server');
    copyFileSync(certificateFile, join(folder, 'postgres/server.crt'));
    writeFileSync(join(folder, 'postgres/server.key'), readFileSync(keyFile), { mode: 0o600 });
    appendFileSync(join(folder, 'postgres/postgresql.conf'), 'ssl = on\n');
    writeFileSync(join(folder, 'postgres/pg_hba.conf'), 'hostssl all all 127.0.0.1/32 scram-sha-256\n');
    postgres = await EmbeddedDatabase.start(folder);
    owner = new pg.Client({ connectionString: postgres.url, ssl: { ca: readFileSync(certificateFile, 'utf8') } });
    await owner.connect();
    for (const path of ['bank/to-bank', 'bank/from-bank']) mkdirSync(join(cwd, path), { recursive: true });
    bank = await startBankServer(cwd, '127.0.0.1');
  });

  afterAll(async () => {
    await server?.stop();
    await Promise.all([owner?.end(), bank?.close()]);
    await postgres?.stop();
  });

  it('init writes private files, in which secrets stay file names, and never overwrites them', async () => {
    const { FISC_BANK_PASSWORD, ...bankAddress } = bank.settings;
    const { code, result } = await fisc('init --admin first.admin', {
      ...bankAddress,
      FISC_BANK_PASSWORD_FILE: fileWith('bank-password', FISC_BANK_PASSWORD),
      FISC_BANK_ACCOUNT_FILE: fileWith('bank-account', '1000000001'),
      DATABASE_URL_FILE: fileWith('database-url', postgres.url),
      FISC_DATABASE_CA_FILE: join(cwd, 'server.crt'),
      FISC_PORT: '0',
      FISC_KEY_WATCH_SECONDS: '1',
      FISC_AUDIT_SEAL_SECONDS: '3600',
    });
    expect([code, result.admin.name]).toEqual([0, 'first.admin']);
    adminKey = result.admin.key;
    for (const file of [result.settingsFile, result.encryptionKeyFile]) expect(statSync(file).mode & 0o777).toBe(0o600);
    const settings = readFileSync(result.settingsFile, 'utf8');
    expect(settings).toContain('# The address to listen on.\n#FISC_HOST=127.0.0.1\n');
    for (const secret of [FISC_BANK_PASSWORD, postgres.url, adminKey]) expect(settings).not.toContain(secret);

    expect(await fisc('init')).toMatchObject({ code: 1, output: expect.stringContaining('overwrites nothing') });
  });

  it('doctor passes what works, and says what to mend', async () => {
    const [sound, faulty] = await Promise.all([
      fisc('doctor'),
      fisc('doctor', {
        FISC_PROT: '1',
        FISC_DATABASE_CA_FILE: makeCertificate(cwd, 'other').certificateFile,
        FISC_BANK_HOST_KEY: `SHA256:${'A'.repeat(43)}`,
      }),
    ]);
    expect([sound.code, notOk(sound)]).toMatchObject([0, [{ name: 'saas', status: 'warning' }]]);
    expect(faulty.code).toBe(1);
    expect(notOk(faulty).filter(({ status }) => status === 'failed')).toMatchObject([
      { name: 'settings', message: expect.stringContaining('Did you mean FISC_PORT?') },
      { name: 'database', message: expect.stringMatching(/certificate.*FISC_DATABASE_CA/) },
      { name: 'bank', message: expect.stringContaining('host key') },
    ]);
  });

  it("serve listens on loopback, and has none of the sandbox's routes", async () => {
    server = spawnFisc(['serve'], { cwd, env: { FISC_MIGRATE_ON_START: 'false' } });
    url = await server.ready();
    expect(new URL(url).hostname).toBe('127.0.0.1');
    const admin = apiClient(url, adminKey);
    expect(await admin.get('/v1/auth/session')).toMatchObject({ name: 'first.admin', roles: ['admin'] });
    expect(Object.keys((await admin.get('/openapi.json')).paths).filter((path) => /sandbox/.test(path))).toEqual([]);
    expect((await admin.attempt('/v1/auth/sandbox', { user: 'bfc' })).status).toBe(404);
  });

  it('keys are made and revoked while it serves', async () => {
    const [clerk, portal] = await Promise.all([
      fisc('keys create clerk --roles banking'),
      fisc('keys create portal --roles portal'),
    ]);
    bankingKey = clerk.result.key;
    expect(await statusOf(portal.result.key)).toBe(200);
    expect((await fisc(`keys revoke ${portal.result.prefix} --reason leaked`)).result.status).toBe('revoked');
    await eventually(async () => (await statusOf(portal.result.key)) === 401);
    expect(await apiClient(url, adminKey).list('/v1/ops/access/audit?q=LEAK&subjectType=api_key')).toMatchObject([
      { action: 'revoke', actor: expect.stringMatching(/^cli:/), before: { status: 'active' }, reason: 'leaked' },
    ]);
  });

  it('both keys are rotated while payees are entered, and no request fails', async () => {
    const clerk = apiClient(url, bankingKey);
    const payees = [];
    const addPayee = async () => {
      const vendorNumber = `V${String(payees.length).padStart(10, '0')}`;
      const body = { vendorNumber, mailCode: '000', name: 'Sample Supply', kind: 'vendor', bankAccount: ACCOUNT };
      payees.push(await clerk.post('/v1/payees', body));
    };
    await addPayee();
    let rotation;
    const rotating = fisc('encryption rotate').then((outcome) => (rotation = outcome));
    await eventually(async () => {
      await addPayee().catch((error) => (rotation = error));
      return rotation !== undefined;
    });
    expect(rotation).toBe(await rotating);
    expect(rotation).toMatchObject({ code: 0, result: { dataKey: 2 } });
    expect(rotation.result.columns).toContainEqual(expect.objectContaining({ left: 0 }));

    const newKey = { FISC_ENCRYPTION_KEY: 'a-second-made-up-key-for-tests-0123456789' };
    const both = { ...newKey, FISC_PREVIOUS_ENCRYPTION_KEYS_FILE: join(cwd, 'fisc-encryption.key') };
    expect((await fisc('encryption rotate --master-only', both)).code).toBe(0);
    await addPayee();
    expect(await server.stop()).toBe(0);

    expect((await fisc('users list')).output).toContain('is not the key that this database was encrypted with');
    fileWith('fisc-encryption.key', newKey.FISC_ENCRYPTION_KEY);
    // Whatever was left under the first data key would now be unreadable.
    await rows('DELETE FROM access.data_keys WHERE version = 1');
    server = spawnFisc(['serve'], { cwd });
    url = await server.ready();
    for (const { id } of payees) {
      const { accounts } = await apiClient(url, bankingKey).get(`/v1/payees/${id}/account-numbers`);
      expect(accounts).toMatchObject([{ accountNumber: ACCOUNT.accountNumber }]);
    }
    await apiClient(url, adminKey).post('/v1/users', { name: 'the.last.entry', roles: ['auditor'] });
    expect(await server.stop()).toBe(0);
  });

  describe('audit verify', () => {
    const faultsOf = ({ result }) =>
      result.services.flatMap(({ service, faults }) => faults.map(({ code }) => `${service} ${code}`));
    const asOwner = (statements) => rows(`BEGIN; SET LOCAL session_replication_role = replica; ${statements}; COMMIT`);

    it('finds the log intact, and wholly sealed after an orderly stop', async () => {
      const { code, result } = await fisc('audit verify --anchor anchor.json');
      expect([code, result.intact]).toEqual([0, true]);
      expect(result.services.map(({ unsealedEntries }) => unsealedEntries)).toEqual([0, 0, 0, 0, 0]);
    });

    it.each([
      "UPDATE access.audit_log SET reason = 'x'",
      'DELETE FROM access.audit_log',
      'TRUNCATE access.audit_seals',
    ])('is not needed for %s, which the database refuses', (statement) =>
      expect(rows(statement)).rejects.toThrow('append-only'),
    );

    it('finds a changed entry, a missing one, and a missing last one', async () => {
      await asOwner(`
        UPDATE access.audit_log SET reason = 'routine' WHERE reason = 'leaked';
        DELETE FROM access.audit_log WHERE position = (SELECT max(position) FROM access.audit_log);
        DELETE FROM disbursement.audit_log WHERE position = (SELECT min(position) FROM disbursement.audit_log)`);
      const verdict = await fisc('audit verify');
      expect(verdict.code).toBe(1);
      expect(faultsOf(verdict)).toEqual([
        'access entry_changed',
        'access entries_missing',
        'disbursement entries_missing',
      ]);
    });

    it('finds a chain that was cut back, and by its anchor one that was wiped', async () => {
      await asOwner(`
        DELETE FROM access.audit_log WHERE reason = 'routine';
        DELETE FROM access.audit_seals;
        DELETE FROM disbursement.audit_seals;
        UPDATE disbursement.audit_head SET number = 0, last_position = 0, signature = '', proof = ''`);
      expect(faultsOf(await fisc('audit verify --anchor anchor.json'))).toEqual([
        'access entries_missing',
        'access anchor_missing',
        'disbursement anchor_missing',
      ]);
    });
  });
});
