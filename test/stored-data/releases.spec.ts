import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { Sandbox } from '../../apps/sandbox/src';
import { apiClients } from '../support/api';
import { newFolder } from '../support/files';
import { runFisc } from '../support/fisc-process';
import { moveClock } from '../support/steps';
import { layOut, migrationsOf, readSnapshot, RELEASES } from './snapshot';

describe.each(readdirSync(RELEASES))('the sample week as stored in %s', (name) => {
  const snapshot = readSnapshot(join(RELEASES, name));
  const folder = newFolder();
  let sandbox, api;

  beforeAll(async () => {
    await layOut(snapshot, folder);
    sandbox = await Sandbox.start({ folder, port: 0, bank: 'auto', env: { FISC_LOG_LEVEL: 'error' } });
    api = apiClients(sandbox.url, sandbox.keys);
  });

  afterAll(() => sandbox?.close());

  it('was made by migrations that are still unedited', async () => {
    for (const [schema, { migrations }] of Object.entries(snapshot.schemas))
      expect(await migrationsOf(sandbox.host.runtime(schema).database)).toMatchObject(migrations);
  });

  it.each(Object.keys(snapshot.answers))('still gives each field that it gave at %s', async (path) => {
    expect(await api.auditor.list(path)).toMatchObject(snapshot.answers[path]);
  });

  it('opens its account numbers, and has an intact audit log', async () => {
    const [{ id }] = await api.banking.list('/v1/payees?vendorNumber=V0000000002');
    const { accounts } = await api.banking.get(`/v1/payees/${id}/account-numbers`);
    expect(accounts).toMatchObject([{ accountNumber: '9900010002' }]);
    expect((await runFisc(['audit', 'verify', '--data', folder, '--json'])).result.intact).toBe(true);
  });

  it('balances, and works on until every deposit is matched', async () => {
    expect(await api.auditor.get('/v1/proofs/2027-01-07')).toMatchObject({ balanced: true });
    await moveClock(api, '2027-01-15T08:00:00-06:00');
    expect(await api.auditor.list('/v1/transfers?status=expected')).toEqual([]);
    expect(await api.auditor.get('/v1/proofs/2027-01-14')).toMatchObject({ balanced: true });
  });
});
