import { join } from 'node:path';
import { startFisc } from '../support/fisc';
import { BankFolder } from './bank-folder';
import { requireSame, requireStatus } from './mismatch';
import { newModel } from './model';
import { addDays, instantOf } from './model/calendar';
import { WARRANT_LIFE_DAYS } from './model/money-out';
import { ACCOUNT_WAIT_DAYS } from './model/payees';
import { randomOf } from './random';
import { COURIER_SETTINGS, UnreliableCourier } from './unreliable-courier';
import { UnreliableTransport } from './unreliable-transport';

export const WHY = { reason: 'Simulated' };
/** Enough for the last transfer, reversal and returned item to reach a statement, over a long weekend. */
export const QUIET_DAYS = 8;

/** The real services and the model side by side, on one clock. The seed also picks the first day, in 2027. */
export async function openWorld(seed, log = (_line) => {}) {
  const random = randomOf(seed);
  const today = addDays('2027-01-01', random.between(0, 364));
  const now = instantOf(today, '09:30:00');
  const transport = new UnreliableTransport(seed);
  const fisc = await startFisc({
    now: now.toISOString(),
    transport,
    env: {
      ...COURIER_SETTINGS,
      FISC_PAYEE_WAIT_DAYS: `${ACCOUNT_WAIT_DAYS}`,
      FISC_WARRANT_LIFE_DAYS: `${WARRANT_LIFE_DAYS}`,
    },
  });
  const courier = new UnreliableCourier(seed, join(fisc.folder, 'bank'));
  let serial = 0;

  const world = {
    ...newModel(),
    seed,
    random,
    fisc,
    transport,
    courier,
    bankFolder: new BankFolder(fisc.folder),
    today,
    now,
    /** How often each kind of thing has happened. */
    tally: {},
    /** Each payment's status when Fisc last agreed with the model. */
    agreed: new Map(),
    /** Payees about which news may be on its way. What Fisc does with them until it comes is a matter of timing. */
    inDoubt: new Set(),
    /** Those that staff have yet to explain. */
    bankCharges: [],

    newNumber: () => ++serial,
    isAgreed: (payment) => world.agreed.get(payment) === payment.status,

    note(kind, details = '') {
      world.tally[kind] = (world.tally[kind] ?? 0) + 1;
      log(`${world.today} ${kind} ${details}`);
    },

    async moveTo(time) {
      world.now = instantOf(world.today, time);
      await fisc.moveTo(world.now);
      await world.deliver(({ dueAt }) => dueAt <= world.now.getTime());
    },

    /** Delivers the held events and files that `isDue` picks, and those that follow from them. Fisc must be at rest. */
    async deliver(isDue) {
      for (;;) {
        courier.pickUp(world.now, transport.isCalm);
        const hasEvents = await transport.release(isDue);
        if (!courier.release(isDue) && !hasEvents) return;
        await fisc.settle();
      }
    },

    async catchUp() {
      await fisc.settle();
      await world.deliver(({ isRepeat }) => !isRepeat);
    },

    /** Posts what has a business reference, and now and then again, as a caller does that missed the answer. */
    async create(client, path, body, status = 201) {
      const first = requireStatus(`POST ${path}`, await client.attempt(path, body), status);
      if (!random.chance(0.15)) return first;
      world.note('request repeated', path);
      const again = requireStatus(`POST ${path} again`, await client.attempt(path, body), 200);
      requireSame('a repeated request gives the first result', [again.id], [first.id]);
      return first;
    },

    async refused(kind, client, path, body, status) {
      world.note(`refused: ${kind}`, path);
      requireStatus(`${kind} is refused`, await client.attempt(path, body), status);
    },

    /** One person asks, and a second approves. */
    async askAndApprove(payment, verb) {
      const { id } = await fisc.bfc.post(`/v1/disbursements/${payment.id}/${verb}`, WHY);
      await fisc.bfc2.post(`/v1/disbursement-requests/${id}/approve`);
    },

    /** With that probability, acts on one of the candidates. */
    async maybe(probability, candidates, act) {
      if (random.chance(probability) && candidates.length > 0) await act(random.pick(candidates));
    },
  };
  return world;
}
