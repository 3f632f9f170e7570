import { requireSame } from '../mismatch';
import { centsOf } from '../model/amounts';
import { methodOf, PDTS } from '../model/claims';
import { WHY } from '../world';

const invoicesOf = (invoices) => invoices.toSorted().join('+');

export function bodyOf(world, { agency, payee, pdt }, lines) {
  return {
    agency,
    documentNumber: `C${world.newNumber()}`,
    payeeId: payee.id,
    pdt,
    totalCents: centsOf(lines),
    lines: lines.map(({ fund, invoice, cents }) => ({
      fund,
      object: '7321',
      invoiceNumber: invoice,
      amountCents: cents,
    })),
  };
}

/** Amounts stay under that at which a listed payment waits for a fraud review. Some lines are credit memos. */
export function newLines({ random, newNumber }) {
  return random.several(1, 3, (i) => ({
    fund: random.pick(['1000', '2000', '3000']),
    invoice: `INV-${newNumber()}`,
    cents: i > 0 && random.chance(0.15) ? -random.cents(20_000) : random.cents(400_000),
  }));
}

async function enterClaim(world, claim) {
  const { agency, bfc, bfc2 } = world.fisc;
  const lines = newLines(world);
  const [client, body] = [claim.agency === '848' ? agency : bfc2, bodyOf(world, claim, lines)];
  if (methodOf(claim.pdt) === 'ach' && !claim.payee.takesAch)
    return world.refused('ACH to a payee that is not ready', client, '/v1/claims', body, 422);
  world.note('claim', `${claim.payee.name} ${JSON.stringify(body)}`);
  const { id } = await world.create(client, '/v1/claims', body);
  await bfc.post(`/v1/claims/${id}/release`);
  world.moneyOut.release({ ...claim, id }, lines);
}

function claimAgain(world, { agency, payee, lines: [line] }) {
  const disguised = { ...line, cents: Math.abs(line.cents), invoice: line.invoice.toLowerCase().replace('-', ' -') };
  const body = bodyOf(world, { agency, payee, pdt: 'R' }, [disguised]);
  return world.refused('an invoice that was paid', world.fisc.bfc2, '/v1/claims', body, 422);
}

async function withdraw(world, claim) {
  world.note('claim withdrawn', claim.id);
  world.moneyOut.withdraw(claim);
  await world.fisc.bfc.post(`/v1/claims/${claim.id}/withdraw`, WHY);
}

export async function claimBusiness(world) {
  const { random, maybe, moneyOut, inDoubt } = world;
  for (let count = random.between(0, 4); count > 0; count -= 1) {
    const payee = random.pick(moneyOut.payees);
    const method = !inDoubt.has(payee) && random.chance(payee.takesAch ? 0.85 : 0.1) ? 'ach' : 'warrant';
    const pdt = random.pick(PDTS.filter((each) => methodOf(each) === method));
    const claim = { payee, pdt, agency: random.pick(['848', '848', '601']) };
    await enterClaim(world, claim);
    if (random.chance(0.25)) await enterClaim(world, claim);
  }
  const paid = moneyOut.payments.filter((payment) => payment.status === 'paid' && world.isAgreed(payment));
  await maybe(0.15, paid, (payment) => claimAgain(world, payment));
  const waiting = moneyOut.unpaid.map((line) => line.claim).filter(({ payee }) => !inDoubt.has(payee));
  await maybe(0.15, waiting, (claim) => withdraw(world, claim));
}

/** Compares the evening's payments with the model's, which then take their ids and numbers. */
export async function followCycle(world) {
  const { fisc, today } = world;
  const modelled = world.moneyOut.runCycle(today);
  const listed = await fisc.auditor.list(`/v1/disbursements?from=${today}&to=${today}`);
  const found = await Promise.all(
    listed.filter(({ reissueOf }) => !reissueOf).map(({ id }) => fisc.auditor.get(`/v1/disbursements/${id}`)),
  );
  const foundLines = found.map(({ payeeName, agency, method, amountCents, lines }) =>
    [payeeName, agency, method, amountCents, invoicesOf(lines.map((line) => line.invoiceNumber))].join(' '),
  );
  const modelledLines = modelled.map(({ payee, agency, method, cents, lines }) =>
    [payee.name, agency, method, cents, invoicesOf(lines.map((line) => line.invoice))].join(' '),
  );
  requireSame("the cycle makes the model's payments", foundLines, modelledLines);
  for (const [i, payment] of modelled.entries()) {
    const { id, number, traceNumber } = found[foundLines.indexOf(modelledLines[i])];
    Object.assign(payment, { id, number, traceNumber });
    world.note(payment.method === 'ach' ? 'ACH payment' : 'warrant', `${number} ${modelledLines[i]}`);
  }
}
