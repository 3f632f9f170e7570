import { execFile } from 'node:child_process';
import { readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { MONEY_SERVICES } from '@fisc/contracts';
import { packageRoot } from '@fisc/release';
import { openPayOffice } from '../disbursement/pay-office';
import { eventually } from '../support/eventually';
import { gaugeOf } from '../support/metrics';
import { describeWith } from '../support/tools';

const [[functions], unknownFile, cutoff, proof, parkedEvent, down] = readFileSync(
  join(packageRoot, 'docs/runbook.md'),
  'utf8',
)
  .split(/^## /m)
  .map((section) => [...section.matchAll(/^```sh\n(.*?)^```/gms)].map(([, commands]) => commands));

describeWith(['bash', 'curl', 'jq'], "the runbook's commands", () => {
  let office, payee;
  beforeAll(async () => {
    office = await openPayOffice({ services: MONEY_SERVICES, bank: 'auto', env: { FISC_LOG_LEVEL: 'silent' } });
    payee = await office.readyPayee();
  });
  afterAll(() => office?.stop());

  async function run(commands, variables = {}) {
    const { bfc: BFC, bfc2: BFC2, admin: ADMIN } = office.sandbox.keys;
    const env = { PATH: process.env.PATH, FISC: office.url, BFC, BFC2, ADMIN, ...variables };
    const { stdout } = await promisify(execFile)('bash', ['-euo', 'pipefail', '-c', functions + commands], { env });
    await office.settle();
    return stdout.startsWith('{') ? JSON.parse(stdout) : stdout.trim();
  }
  const gauge = (name, service) => gaugeOf(office.url, name, service);
  const fileOf = async (payment) => office.bfc.get(`/v1/ach-files/${(await office.payment(payment)).fileId}`);

  /** Does `work` while nothing can be uploaded to the bank, and the bank reads nothing. */
  async function withoutBank(work) {
    office.sandbox.bank.isAuto = false;
    renameSync(office.inbox, `${office.inbox}.away`);
    const result = await work();
    renameSync(`${office.inbox}.away`, office.inbox);
    office.sandbox.bank.isAuto = true;
    return result;
  }

  /** A payment whose file was about to be renamed, and is now under neither name. */
  async function payIntoTheUnknown(cents) {
    const payment = await withoutBank(async () => {
      const made = await office.pay(payee, cents);
      await office.query(
        'disbursement',
        `UPDATE outbound_files SET status = 'sending', temporary_name = '.gone' WHERE id = '${made.fileId}'`,
      );
      return made;
    });
    await office.settle();
    expect(await run(unknownFile[0])).toMatchObject({ id: payment.fileId, creditCents: cents });
    expect(await gauge('fisc_undelivered_files', 'disbursement')).toBe(1);
    return payment;
  }

  it('explain a bank charge that put the proof out', async () => {
    await office.admin.post('/v1/sandbox/bank/charges', { amountCents: 1250 });
    await office.at('2027-01-05', '12:00');
    const DATE = '2027-01-04';
    expect(await gauge('fisc_proof_difference_cents', 'reconciliation')).toBe(1250);
    const item = await run(proof[0], { DATE });
    expect(item).toMatchObject({ check: 'bank_lines', type: 'bank_line' });
    expect(await run(proof[1], { DATE, ID: item.id })).toBe('true');
    await office.admin.post('/v1/ops/reconciliation/jobs/prove-again/run');
    await eventually(async () => (await gauge('fisc_proof_difference_cents', 'reconciliation')) === 0);
  });

  it('replace an unknown file that the bank will not process', async () => {
    const payment = await payIntoTheUnknown(100);
    expect(await run(unknownFile[2], { ID: payment.fileId })).toBe('done');
    expect(await fileOf(payment)).toMatchObject({ status: 'delivered', rebuildOf: payment.fileId, creditCents: 100 });
    expect(await gauge('fisc_undelivered_files', 'disbursement')).toBe(0);
  });

  it('end an unknown file that the bank has', async () => {
    const payment = await payIntoTheUnknown(200);
    expect(await run(unknownFile[1], { ID: payment.fileId })).toBe('delivered');
    expect(await office.bfc.list('/v1/alerts?code=file_unknown&status=open')).toEqual([]);
  });

  it('show why deliveries fail, and rebuild the file that went stale meanwhile', async () => {
    const payment = await withoutBank(async () => {
      const made = await office.pay(payee, 300);
      const variables = { SERVICE: 'disbursement', JOB: 'deliver-files' };
      expect(await run(down[0], variables)).toMatchObject({ name: 'deliver-files', lastError: expect.any(String) });
      expect(await gauge('fisc_failing_jobs', 'disbursement')).toBe(1);
      await office.at('2027-01-07');
      return made;
    });
    expect(await run(cutoff[0])).toMatchObject({ id: payment.fileId, effectiveDate: '2027-01-07' });
    expect(await run(cutoff[1], { ID: payment.fileId })).toBe('done');
    expect(await fileOf(payment)).toMatchObject({ status: 'delivered', effectiveDate: '2027-01-11' });
  });

  it('replay a parked event once its cause is mended', async () => {
    const SERVICE = 'reconciliation';
    await office.query(SERVICE, 'ALTER TABLE ach_entries ADD CONSTRAINT broken CHECK (false) NOT VALID');
    const payment = await office.pay(payee, 400);
    const event = await run(parkedEvent[0], { SERVICE });
    expect(event).toMatchObject({ type: 'disbursement.ach-file-sent', error: expect.stringContaining('broken') });
    await office.query(SERVICE, 'ALTER TABLE ach_entries DROP CONSTRAINT broken');
    expect(await run(parkedEvent[1], { SERVICE, ID: event.id })).toBe('1');
    expect(await office.payment(payment)).toMatchObject({ settlesOn: '2027-01-11' });
  });

  it("discard a stranger's message", async () => {
    const SERVICE = 'spi';
    await office.sandbox.host.runtime(SERVICE).inbox.deliver('hello');
    const event = await run(parkedEvent[0], { SERVICE });
    expect(event.type).toBe('unknown.unreadable');
    expect(await run(parkedEvent[2], { SERVICE, ID: event.id })).toBe('0');
    expect(await gauge('fisc_parked_events', SERVICE)).toBe(0);
  });
});
