import { requireSame } from '../mismatch';
import { centsOf, convenienceFee, totalsOf } from '../model/amounts';
import { addDays, instantOf } from '../model/calendar';
import { leftOf } from '../model/money-in';
import { WHY } from '../world';

const HOUR_MS = 3_600_000;
const RECENT_PAYMENTS = 150;

function requireEntry(what, answer, { day, shares }) {
  const allocations = answer.allocations.map((share) => ({ ...share, cents: share.amountCents }));
  requireSame(
    `${what} ${answer.reference} has the model's day and shares`,
    [answer.settlementDay, ...totalsOf(allocations, (share) => `${share.agency} ${share.fund} ${share.revenueSource}`)],
    [day, ...totalsOf(shares, (share) => share.block)],
  );
}

/** Mostly just now; some days late; some on either side of the second at which a settlement day ends. */
function timeOfPayment({ random, now, today }) {
  const edge = instantOf(today, random.pick(['17:59:59', '18:00:00']));
  if (edge < now && random.chance(0.3)) return edge;
  return new Date(now.getTime() - random.between(0, (random.chance(0.1) ? 72 : 3) * HOUR_MS));
}

/** E-checks are few and small, so that their stream is often under $10 either way. */
function newSale(world) {
  const { random } = world;
  const division = random.pick(world.divisions);
  const isEcheck = division.methods.includes('echeck') && random.chance(0.15);
  const method = isEcheck ? 'echeck' : random.pick(division.methods.filter((each) => each !== 'echeck'));
  const charges = isEcheck ? [division.charges[0]] : random.shuffled(division.charges).slice(random.between(0, 2));
  const lines = charges.map((charge) => {
    const quantity = random.pick([1, 1, 2, 3]);
    const cents = charge.priceCents ? charge.priceCents * quantity : random.cents(isEcheck ? 1500 : 3_000_000);
    return { charge, quantity, cents };
  });
  const feeCents = division.fee.priceCents ?? convenienceFee(centsOf(lines), division.feeSchedules[method]);
  lines.push({ charge: division.fee, quantity: 1, cents: feeCents });

  const sale = { division, method, lines, paidAt: timeOfPayment(world) };
  if (random.chance(0.03)) lines.at(-1).cents += 1;
  if (random.chance(0.02)) lines[0].charge = { chargeId: '999', isUnknown: true };
  if (random.chance(0.02) && !division.methods.includes('amex')) sale.method = 'amex';
  return sale;
}

async function pay(world) {
  const sale = newSale(world);
  const payment = world.moneyIn.pay(sale);
  const body = {
    reference: `P-${world.newNumber()}`,
    division: sale.division.code,
    method: sale.method,
    paidAt: sale.paidAt.toISOString(),
    lines: sale.lines.map(({ charge, quantity, cents }) => ({
      chargeId: charge.chargeId,
      quantity,
      amountCents: cents,
    })),
  };
  world.note(payment.isAllocated ? 'payment' : 'unallocated payment', JSON.stringify(body));
  const answer = await world.create(world.fisc.portal, '/v1/payments', body, payment.isAllocated ? 201 : 202);
  payment.id = answer.id;
  requireEntry('payment', answer, payment.receipt);
}

async function refund(world, payment) {
  const { random, fisc } = world;
  const { charge } = random.pick(payment.shares.filter((share) => share.left > 0));
  const left = leftOf(payment.shares.filter((share) => share.charge === charge));
  const amountCents = random.pick([left, left + 1, random.between(1, left), random.between(1, left)]);
  const body = { reference: `R-${world.newNumber()}`, lines: [{ chargeId: charge.chargeId, amountCents }] };
  const [client, path] = [
    payment.division.agency === '848' ? fisc.agency : fisc.bfc,
    `/v1/payments/${payment.id}/refunds`,
  ];
  const entry = world.moneyIn.refund(payment, charge, amountCents, world.now);
  if (!entry) return world.refused('a refund of more than is left', client, path, body, 422);
  world.note('refund', JSON.stringify(body));
  requireEntry('refund', await world.create(client, path, body), entry);
}

async function chargeBack(world, payment) {
  const { random } = world;
  const whole = centsOf(payment.lines);
  const body = {
    reference: `B-${world.newNumber()}`,
    paymentId: payment.id,
    amountCents: random.pick([whole, random.between(1, whole)]),
    settlementDay: addDays(world.today, -random.between(0, 3)),
  };
  const entry = world.moneyIn.chargeBack(payment, body.amountCents, body.settlementDay);
  world.note(entry.excessCents > 0 ? 'chargeback beyond what is left' : 'chargeback', JSON.stringify(body));
  const answer = await world.create(world.fisc.portal, '/v1/chargebacks', body);
  requireEntry('chargeback', answer, entry);
  requireSame("a chargeback has the model's excess", [answer.excessCents], [entry.excessCents]);
}

async function chargeFee(world, stream) {
  const { random } = world;
  const body = {
    reference: `F-${world.newNumber()}`,
    stream,
    amountCents: random.between(1, stream === 'card' ? 9000 : 700),
    settlementDay: addDays(world.today, -random.between(1, 3)),
  };
  const { day } = world.moneyIn.chargeFee(stream, body.amountCents, body.settlementDay);
  world.note('processing fee', JSON.stringify(body));
  const answer = await world.create(world.fisc.portal, '/v1/processing-fees', body);
  requireSame("a processing fee has the model's day", [answer.settlementDay], [day]);
}

async function allocate(world, payment) {
  world.note(payment.receipt.transfer ? 'allocation after the transfer' : 'allocation', payment.id);
  world.moneyIn.allocate(payment);
  await world.fisc.bfc.post(`/v1/payments/${payment.id}/allocate`, WHY);
}

export async function portalBusiness(world) {
  const { random, maybe } = world;
  for (let count = random.between(0, 6); count > 0; count -= 1) await pay(world);
  const recent = world.moneyIn.payments.slice(-RECENT_PAYMENTS);
  const isUntouched = ({ shares }) => leftOf(shares) === centsOf(shares);
  const touched = recent.filter((payment) => !isUntouched(payment));
  for (const payments of [recent, touched]) {
    const refundable = payments.filter(({ shares }) => leftOf(shares) > 0);
    await maybe(0.35, refundable, (payment) => refund(world, payment));
    await maybe(0.12, payments, (payment) => chargeBack(world, payment));
  }
  await maybe(0.5, ['card', 'card', 'echeck'], (stream) => chargeFee(world, stream));
  const allocable = recent.filter((each) => !each.isAllocated && isUntouched(each) && !each.lines[0].charge.isUnknown);
  await maybe(0.15, allocable, (payment) => allocate(world, payment));
}
