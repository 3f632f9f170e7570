import { bodyOf, newLines } from './business/claims';
import { enterPayees } from './business/payees';
import { portalBusiness } from './business/portal';
import { enterTables } from './business/tables';
import { checkFilesOnce, checkPaidOnce } from './checks/bank';
import { compareMoneyIn } from './checks/money-in';
import { checkOutstanding } from './checks/money-out';
import { checkAlertsEnded, checkNothingStuck, checkProofs } from './checks/proof';
import { requireNone } from './mismatch';
import { addDays } from './model/calendar';
import { PDTS } from './model/claims';
import { QUIET_DAYS, WHY } from './world';

/** So few that things often happen to the same one at once. */
const NEWEST = 12;
const PAYEES = 5;

/** Fisc may refuse, but must not fail. Answers the body unless it refused. */
async function tryTo(world, kind, client, path, body?) {
  const answer = await client.attempt(path, body);
  const isFault = answer.status >= 500 || answer.status === 400;
  requireNone('a request succeeds or is refused', isFault ? [`${path}: ${JSON.stringify(answer.body)}`] : []);
  world.note(
    answer.status < 300 ? kind : `refused: ${kind}`,
    `${path} ${JSON.stringify(body)} ${answer.body.code ?? ''}`,
  );
  return answer.status < 300 ? answer.body : undefined;
}

async function enterClaims(world) {
  const { fisc, random, moneyOut } = world;
  await fisc.banking2.post('/v1/payees/approve');
  for (const { id } of moneyOut.payees.slice(0, PAYEES)) {
    const { achStatus, confirmation } = await fisc.banking.get(`/v1/payees/${id}`);
    const bankAccount = {
      routingNumber: '123456780',
      accountNumber: `${7_700_000_000 + world.newNumber()}`,
      type: 'checking',
    };
    if (achStatus === 'none')
      await tryTo(world, 'account', fisc.banking, `/v1/payees/${id}/change-account`, { bankAccount });
    if (confirmation === 'awaiting') await tryTo(world, 'confirm', fisc.banking, `/v1/payees/${id}/confirm`, {});
    const body = bodyOf(world, { agency: '848', payee: { id }, pdt: random.pick(PDTS) }, newLines(world));
    const claim = random.chance(0.6) && (await tryTo(world, 'claim', fisc.agency, '/v1/claims', body));
    if (claim) await fisc.bfc.post(`/v1/claims/${claim.id}/release`);
  }
}

async function askAndApprove(world, { id }, verb) {
  const { bfc, bfc2 } = world.fisc;
  const [queue, body] = verb === 'reversals' ? ['reversals', { reason: 'duplicate' }] : ['disbursement-requests', WHY];
  const request = await tryTo(world, verb, bfc, `/v1/disbursements/${id}/${verb}`, body);
  if (request) world.approvals.push(() => tryTo(world, 'approval', bfc2, `/v1/${queue}/${request.id}/approve`));
}

async function meddle(world) {
  const { fisc, random, bankFolder } = world;
  const all = await fisc.auditor.list('/v1/disbursements');
  const newest = (isFit) =>
    all
      .filter(isFit)
      .sort((a, b) => a.number - b.number)
      .slice(-NEWEST);
  const [warrants, achPayments] = ['warrant', 'ach'].map((each) => newest(({ method }) => method === each));
  const cameBack = newest(({ returnedCash }) => returnedCash === 'in_clearing');
  const entries = bankFolder.achEntries().filter(({ kind }) => kind !== 'prenote');
  const present = ({ number, amountCents }) =>
    tryTo(world, 'warrant presented', fisc.admin, '/v1/sandbox/bank/warrants', {
      warrantNumber: number,
      amountCents: amountCents + random.pick([0, 0, 0, 0, 1]),
    });
  const sendBack = ({ kind, trace }) =>
    tryTo(world, `${kind} returned`, fisc.admin, '/v1/sandbox/bank/returns', {
      traceNumber: trace,
      code: random.pick(['R03', 'R06', 'R24', 'R24']),
    });
  const act =
    (verb, body?) =>
    ({ id }) =>
      tryTo(world, verb, fisc.bfc, `/v1/disbursements/${id}/${verb}`, body);
  const ask = (verb) => (payment) => askAndApprove(world, payment, verb);

  for (const [candidates, action] of random.shuffled([
    ...[present, present, present, present, act('stop', WHY), ask('cancel'), ask('reissue'), ask('reissue')].map(
      (each) => [warrants, each],
    ),
    [achPayments, ask('reversals')],
    [achPayments, ask('reversals')],
    [cameBack, ask('reissue')],
    [cameBack, act('transfer-cash')],
    [entries.slice(-NEWEST), sendBack],
    [entries.filter(({ kind }) => kind === 'reversal').slice(-2), sendBack],
  ]))
    await world.maybe(0.6, candidates, action);
}

/** An altered item or a forgery that is paid is rightly a difference, so only true paper is. */
async function decide(world) {
  const { fisc, random } = world;
  for (const approve of world.approvals.splice(0)) {
    if (random.chance(0.7)) await approve();
    else world.approvals.push(approve);
  }
  const all = await fisc.auditor.list('/v1/disbursements?method=warrant');
  for (const { id, warrantNumber, amountCents } of await fisc.bfc.list('/v1/positive-pay-exceptions?status=open')) {
    const isTrue = all.some((warrant) => warrant.number === warrantNumber && warrant.amountCents === amountCents);
    const verb = random.pick([isTrue ? 'pay' : 'return', isTrue ? 'pay' : 'return', 'return', undefined]);
    if (verb) await tryTo(world, `exception: ${verb}`, fisc.bfc, `/v1/positive-pay-exceptions/${id}/${verb}`, WHY);
  }
}

async function playDay(world, isBusy) {
  for (const time of ['10:00:00', '17:00:00']) {
    if (time === '17:00:00') world.moneyIn.close(world.today);
    await world.moveTo(time);
    if (isBusy) for (const business of [enterClaims, meddle, portalBusiness]) await business(world);
    await decide(world);
  }
  await world.moveTo('19:00:00');
  await checkNothingStuck(world);
  await checkOutstanding(world);
  checkFilesOnce(world);
}

/**
 * Runs into the races that the modelled business avoids: everyone acts on what Fisc shows at the moment, and
 * statements are days late too. No model can say what is paid, so it checks what must hold whoever wins.
 */
export async function playRaces(world, days) {
  const { fisc, transport, courier } = world;
  const firstDay = world.today;
  Object.assign(world, { approvals: [] });
  courier.delaysStatements = true;
  await enterTables(world);
  await enterPayees(world);
  for (let day = 0; day < days + QUIET_DAYS; day += 1) {
    world.today = addDays(firstDay, day);
    transport.isCalm = day >= days;
    if (day === days) await world.catchUp();
    await playDay(world, day < days);
  }
  await world.deliver(() => true);
  await checkNothingStuck(world);

  const found = await fisc.auditor.list('/v1/disbursements');
  const payments = found.map((payment) => ({ ...payment, cents: payment.amountCents, original: payment.reissueOf }));
  for (const payment of payments) payment.reissue = payments.find(({ reissueOf }) => reissueOf === payment.id);
  checkPaidOnce({ ...world, moneyOut: { payments } });
  await compareMoneyIn(world);
  await checkProofs(world, firstDay);
  await checkAlertsEnded(world);
}
