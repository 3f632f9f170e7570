import { setTimeout as sleep } from 'node:timers/promises';
import { addDays } from '@fisc/calendar';
import { enterApproved } from '../support/steps';
import { PATIENCE_MS, soon } from './rig';

const PAYERS = 4;
const PAUSE_MS = 100;
const VENDORS = 4;

/** An open-amount charge, three vendors who are paid by ACH and one who gets warrants. Gives the vendors. */
async function enterTables({ bfc, bfc2, banking, banking2, rows }) {
  await bfc.post('/v1/divisions', { code: 'BOA', agency: '848', name: 'Board of Architecture', methods: ['visa'] });
  const dated = {
    '/v1/fund-distributions': { agency: '848', lines: [{ fund: '3848', revenueSource: '41415', percent: '100' }] },
    '/v1/charges': { chargeId: '1', division: 'BOA', description: 'Registration' },
  };
  for (const [path, body] of Object.entries(dated))
    await enterApproved({ bfc, bfc2 }, path, { ...body, itemType: '1', effectiveFrom: '2026-07-01' });
  const vendors = [];
  for (let n = 0; n < VENDORS; n += 1) {
    const account = n > 0 ? `550000000${n}` : undefined;
    const bankAccount = account && { routingNumber: '123456780', accountNumber: account, type: 'checking' };
    const payee = { vendorNumber: `V000000000${n}`, mailCode: '001', name: `Sample Vendor ${n}`, kind: 'vendor' };
    vendors.push({ id: (await banking.post('/v1/payees', { ...payee, bankAccount })).id, account });
  }
  // The weeks of a prenote are not what is tried here.
  await rows(`UPDATE disbursement.payee_accounts SET prenote_status = 'waived'`);
  await rows(`
    UPDATE disbursement.payees SET wait_ends_on = account_entered_on, confirmation = 'confirmed'
    WHERE account_entered_on IS NOT NULL`);
  for (const { id, account } of vendors) if (account) await banking2.post(`/v1/payees/${id}/approve`);
  return vendors;
}

/**
 * The portal and an agency at work. They send a request again, to either replica, until it is answered, and write
 * down what was acknowledged. Every amount is different, so each can be found again in the bank's files.
 */
export async function openTraffic(rig) {
  const vendors = await enterTables(rig);
  const acknowledged = { payments: [], refunds: [], claims: [] };
  const failures = [];
  let [serial, isOn, isAbandoned, workers] = [0, false, false, []];

  /** Only a lost connection or a 503 is an outage. Any other refusal fails the run. */
  async function send(user, path, body, key?) {
    for (const started = Date.now(); !isAbandoned && Date.now() - started < PATIENCE_MS; await sleep(PAUSE_MS)) {
      const answer = await user.attempt(path, body, key && { 'idempotency-key': key }).catch(() => undefined);
      if (answer?.status === 200 || answer?.status === 201) return answer.body;
      if (answer && answer.status !== 503) throw new Error(`${path}: ${JSON.stringify(answer.body)}`);
      traffic.retries += 1;
    }
    throw new Error(`${path} was never answered.`);
  }

  async function pay(today) {
    const n = (serial += 1);
    const [reference, cents] = [`sale-${n}`, 2000 + n];
    const paidAt = `${addDays(today, n % 2 ? -1 : 0)}T08:00:00-06:00`;
    const body = { reference, division: 'BOA', method: 'visa', paidAt, lines: [{ chargeId: '1', amountCents: cents }] };
    const post = () => send(rig.portal, '/v1/payments', body, n % 3 ? reference : undefined);
    const [{ id }, ...repeats] = await Promise.all(n % 5 ? [post()] : [post(), post()]);
    for (const repeat of repeats) expect(repeat.id).toBe(id);
    acknowledged.payments.push({ id, cents });
    if (n % 7) return;
    const refund = { reference, lines: [{ chargeId: '1', amountCents: n }] };
    acknowledged.refunds.push({ id: (await send(rig.agency, `/v1/payments/${id}/refunds`, refund)).id, cents: n });
  }

  async function claim(vendor) {
    const n = (serial += 1);
    const cents = 100_000 + n;
    const lines = [{ fund: '1000', object: '7321', amountCents: cents, invoiceNumber: `INV-${n}` }];
    const body = { agency: '848', documentNumber: `C${n}`, payeeId: vendor.id, totalCents: cents, lines };
    const { id } = await send(rig.agency, '/v1/claims', body);
    await send(rig.bfc, `/v1/claims/${id}/release`, undefined, id);
    acknowledged.claims.push({ id, cents, account: vendor.account });
  }

  async function keep(work) {
    for (let turn = 0; isOn; turn += 1) await work(turn).then(() => sleep(PAUSE_MS));
  }

  const traffic = {
    acknowledged,
    retries: 0,

    start(today) {
      isOn = true;
      const work = [...Array(PAYERS).fill(() => pay(today)), (turn) => claim(vendors[turn % VENDORS])];
      workers = work.map((each) => keep(each).catch((error) => failures.push(error.message)));
    },

    async stop() {
      isOn = false;
      await Promise.all(workers);
      return failures.splice(0);
    },

    abandon() {
      isAbandoned = true;
      return traffic.stop();
    },

    /** Waits until more payments, and claims to ACH vendors, have been acknowledged. */
    async expectFlowing() {
      const counts = () => [acknowledged.payments.length, acknowledged.claims.filter(({ account }) => account).length];
      const before = counts();
      await soon(() => failures.length > 0 || counts().every((count, i) => count > before[i] + 1));
      expect(failures).toEqual([]);
    },
  };
  return traffic;
}
