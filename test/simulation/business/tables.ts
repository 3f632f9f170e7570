import { enterApproved } from '../../support/steps';
import { addDays } from '../model/calendar';

const LONG_AGO = '2026-07-01';
const DIVISIONS = [
  { code: 'LICENCES', agency: '848', methods: ['visa', 'mastercard', 'echeck'] },
  { code: 'PARKS', agency: '464', methods: ['visa', 'amex'] },
  { code: 'RECORDS', agency: '301', methods: ['mastercard', 'echeck'], hasFeeSchedules: true },
];

const percentOf = (basisPoints) => (basisPoints / 100).toFixed(2);

async function enterRow({ fisc }, path, row) {
  await enterApproved(fisc, path, { effectiveFrom: LONG_AGO, ...row });
}

/** Up to two fixed amounts, then up to four uneven percentages. Some charges share a block. */
async function distribute(world, { agency }, charge, from) {
  const { random } = world;
  const cuts = [0, ...new Set(random.several(0, 3, () => random.pick([5000, random.between(1, 9999)]))), 10_000];
  cuts.sort((a, b) => a - b);
  const sizes = [
    ...random.several(0, 2, () => ({ fixedCents: random.cents(900) })),
    ...cuts.slice(1).map((cut, i) => ({ basisPoints: cut - cuts[i] })),
  ];
  const funds = random.shuffled(['1001', '1002', '2001', '2002', '3001', '3002', '3003']);
  const lines = sizes.map(({ fixedCents, basisPoints }, i) => ({
    fund: funds[i],
    revenueSource: random.pick(['41415', '41500']),
    ...(fixedCents ? { fixedCents } : { percent: percentOf(basisPoints) }),
  }));
  await enterRow(world, '/v1/fund-distributions', { agency, itemType: charge.chargeId, effectiveFrom: from, lines });
  const portions = sizes.map((size, i) => ({ ...size, block: `${agency} ${lines[i].fund} ${lines[i].revenueSource}` }));
  charge.distributions.push({ from, portions });
}

async function enterCharge(world, division, { isFee = false, priceCents }) {
  const charge = { chargeId: `${world.newNumber()}`, isFee, priceCents, distributions: [] };
  if (!isFee) await distribute(world, division, charge, LONG_AGO);
  await enterRow(world, '/v1/charges', {
    chargeId: charge.chargeId,
    division: division.code,
    itemType: isFee ? '888' : charge.chargeId,
    description: `Sample item ${charge.chargeId}`,
    amountCents: priceCents,
  });
  return charge;
}

async function enterFeeSchedule(world, division, method) {
  const { between } = world.random;
  const { basisPoints, ...costs } = (division.feeSchedules[method] = {
    basisPoints: between(0, 300),
    perTransactionCents: between(0, 30),
    eocFeeCents: between(1, 200),
  });
  const ratePercent = percentOf(basisPoints);
  await enterRow(world, '/v1/fee-schedules', { division: division.code, method, ratePercent, ...costs });
}

/** Three divisions, each with a charge whose amount the payer sets, two with a price, and a convenience fee. */
export async function enterTables(world) {
  const { random, fisc } = world;
  world.divisions = [];
  for (const { hasFeeSchedules, ...given } of DIVISIONS) {
    await fisc.bfc.post('/v1/divisions', { ...given, name: `Sample ${given.code}` });
    const division = { ...given, charges: [], feeSchedules: {} };
    for (const priceCents of [undefined, random.cents(30_000), random.between(1000, 30_000)])
      division.charges.push(await enterCharge(world, division, { priceCents }));
    const priceCents = hasFeeSchedules ? undefined : random.between(50, 300);
    division.fee = await enterCharge(world, division, { isFee: true, priceCents });
    for (const method of hasFeeSchedules ? given.methods : []) await enterFeeSchedule(world, division, method);
    world.divisions.push(division);
  }
}

/** From tomorrow, so that late payments and refunds meet a table that has changed. */
export const changeTables = (world) =>
  world.maybe(0.1, world.divisions, async (division) => {
    world.note('distribution changed');
    await distribute(world, division, world.random.pick(division.charges), addDays(world.today, 1));
  });
