import { addDays } from '@fisc/calendar';
import fc from 'fast-check';
import { startFisc } from '../support/fisc';
import { total } from '../support/sums';
import { linesOf, newReference, portalWorld } from './portal-world';

const CHARGES = 4;
const UNKNOWN_CHARGE = 99;
const STREAMS = ['card', 'echeck'];

// Small amounts keep the nets near the $10 line, on both sides of it.
const cents = fc.oneof(
  fc.integer({ min: 1, max: 700 }),
  fc.integer({ min: 1, max: 700 }),
  fc.integer({ min: 1, max: 500_000 }),
);
const distribution = fc.record({
  agency: fc.constantFrom('848', '901', '902'),
  fixed: fc.array(fc.integer({ min: 1, max: 900 }), { maxLength: 2 }),
  cuts: fc.uniqueArray(fc.integer({ min: 1, max: 9999 }), { maxLength: 3 }),
});
const line = fc.record({
  charge: fc.oneof({ arbitrary: fc.nat(CHARGES), weight: 12 }, { arbitrary: fc.constant(UNKNOWN_CHARGE), weight: 1 }),
  quantity: fc.integer({ min: 1, max: 3 }),
  amountCents: cents,
});
const step = fc.record({
  kind: fc.constantFrom('pay', 'pay', 'pay', 'refund', 'refund', 'chargeback', 'fee', 'allocate'),
  lines: fc.array(line, { minLength: 1, maxLength: 3 }),
  isEcheck: fc.boolean(),
  minutesAgo: fc.nat(3 * 24 * 60),
  which: fc.nat(1000),
  amountCents: cents,
});
const month = fc.record({
  distributions: fc.array(distribution, { minLength: CHARGES, maxLength: CHARGES }),
  days: fc.array(fc.array(step, { maxLength: 5 }), { minLength: 28, maxLength: 28 }),
});

let fisc, world;
let today = '2027-02-08';
beforeAll(async () => {
  fisc = await startFisc({ services: ['settlement', 'spi'], bank: 'manual', now: `${today}T00:00:00Z` });
  world = portalWorld(fisc);
  await fisc.bfc.post('/v1/divisions', {
    code: 'BOA',
    agency: '848',
    name: 'Architecture',
    methods: ['visa', 'echeck'],
  });
  await world.charge(`${CHARGES}`, '888');
});
afterAll(() => fisc.stop());

/** Charge `id` goes to funds of its own, some of which an earlier month had too. */
async function enterCharge({ agency, fixed, cuts }, id) {
  const edges = [0, ...cuts.toSorted((a, b) => a - b), 10_000];
  const percents = edges.slice(1).map((edge, i) => ({ percent: ((edge - edges[i]) / 100).toFixed(2) }));
  const lines = [...fixed.map((fixedCents) => ({ fixedCents })), ...percents];
  await world.distribute(
    `${id}`,
    lines.map((each, i) => ({ fund: `10${id}${i}`, ...each })),
    { agency },
  );
  await world.charge(`${id}`, `${id}`, undefined, { distributingAgency: agency });
}

/** The test's own books: what it asked for, and nothing that Fisc worked out. */
const activity = { card: 0, echeck: 0 };
let payments = [];
let failedShares = [];

function note(stream, amountCents, entry) {
  activity[stream] += amountCents;
  const { allocations = [{ amountCents: Math.abs(amountCents) }] } = entry;
  if (total(allocations) !== Math.abs(amountCents) || allocations.some((share) => share.amountCents < 0)) {
    failedShares.push(entry);
  }
}

async function refund(payment, lines) {
  const made = await fisc.bfc.post(`/v1/payments/${payment.id}/refunds`, { reference: newReference(), lines });
  note(payment.stream, -total(lines), made);
}

const refundable = async (payment) =>
  (await world.show(payment)).lines
    .filter(({ refundableCents }) => refundableCents > 0)
    .map(({ chargeId, refundableCents }) => ({ chargeId, amountCents: refundableCents }));

const ACTS = {
  async pay({ lines, isEcheck, minutesAgo }) {
    const paidAt = new Date(fisc.sandbox.clock.now() - minutesAgo * 60_000).toISOString();
    const given = lines.map(({ charge, ...rest }) => ({ chargeId: `${charge}`, ...rest }));
    payments.push(await world.pay(given, { method: isEcheck ? 'echeck' : 'visa', paidAt }));
    note(isEcheck ? 'echeck' : 'card', total(lines), payments.at(-1));
  },
  async refund({ amountCents }, payment) {
    const [left] = await refundable(payment);
    if (left) await refund(payment, [{ ...left, amountCents: 1 + (amountCents % left.amountCents) }]);
  },
  /** Never more than is left, since an excess is not the payment's to give back. */
  async chargeback({ amountCents, minutesAgo }, payment) {
    const cents = Math.min(amountCents, total(await refundable(payment)));
    if (cents) note(payment.stream, -cents, await world.chargeBack(payment, cents, addDays(today, -(minutesAgo % 3))));
  },
  async fee({ amountCents, isEcheck }) {
    const stream = isEcheck ? 'echeck' : 'card';
    note(stream, -amountCents, await world.chargeFee(amountCents, addDays(today, -1), stream));
  },
  async allocate({ which }) {
    const [payment] = await fisc.bfc.list('/v1/payments?status=unallocated');
    if (!payment) return;
    const lines = linesOf([which % CHARGES, total(payment.lines, 'refundableCents')]);
    await fisc.bfc.post(`/v1/payments/${payment.id}/allocate`, { reason: 'Agreed with the agency', lines });
  },
};

async function passDays(days) {
  today = addDays(today, days);
  await fisc.moveTo(`${today}T21:00:00Z`);
}

describe.each(fc.sample(month, { numRuns: 2, unbiased: true }).map((each, i) => [i + 1, each]))(
  'random month %i',
  (_, { distributions, days }) => {
    let transfers, documents;

    beforeAll(async () => {
      [payments, failedShares] = [[], []];
      for (const [id, each] of distributions.entries()) await enterCharge(each, id);
      for (const steps of days) {
        await passDays(1);
        for (const each of steps) {
          await ACTS[payments.length ? each.kind : 'pay'](each, payments[each.which % payments.length]);
        }
      }
      for (const payment of payments) {
        const left = await refundable(payment);
        if (left.length > 0) await refund(payment, left);
      }
      await passDays(5);
      transfers = await fisc.bfc.list('/v1/transfers');
      documents = await fisc.bfc.list('/v1/cc-documents');
    }, 600_000);

    it('has shares that add up to each amount', () => {
      expect(payments.length).toBeGreaterThan(10);
      expect(failedShares).toEqual([]);
    });

    it('leaves every fund at zero once all is refunded', async () => {
      const { rows } = await world.report('receipts-by-fund', '2027-01-01', today);
      expect(rows.length).toBeGreaterThan(CHARGES);
      expect(rows.filter(({ netCents, feesCents }) => netCents !== feesCents)).toEqual([]);
    });

    it("has documents that add up to each transfer's bank amount", () => {
      expect(transfers.length).toBeGreaterThan(10);
      const linesOfTransfer = ({ id }) =>
        documents.flatMap(({ transferId, lines }) => (transferId === id ? lines : []));
      expect(transfers.map((each) => total(linesOfTransfer(each)))).toEqual(
        transfers.map((each) => each.bankAmountCents),
      );
    });

    it.each(STREAMS)('has %s activity that equals transfers, plus fees, plus what is carried', async (stream) => {
      const own = transfers.filter((transfer) => transfer.stream === stream);
      const last = (await fisc.bfc.list(`/v1/settlement-closes?stream=${stream}`)).at(-1);
      const carried = last.outcome === 'carried' ? last.netCents : 0;
      expect(total(own, 'bankAmountCents') + 250 * own.length + carried).toBe(activity[stream]);
      expect(Math.abs(carried)).toBeLessThan(1000);
      expect(own.filter(({ bankAmountCents }) => Math.abs(bankAmountCents + 250) < 1000)).toEqual([]);
      expect((await world.proof(today)).flatMap(({ items }) => items)).toEqual([]);
    });
  },
);
