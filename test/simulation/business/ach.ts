import { addDays } from '../model/calendar';
import { WHY } from '../world';
import { isAtRest } from './payees';

const RETURNABLE_DAYS = 14;

const sendBack = ({ fisc }, traceNumber, code) => fisc.admin.post('/v1/sandbox/bank/returns', { traceNumber, code });

async function returnPayment(world, payment) {
  const code = world.random.pick(['R02', 'R03', 'R06', 'R24']);
  const stage = payment.reversal?.status;
  const kinds = { approved: 'return before its reversal left', sent: 'return of a reversed payment' };
  world.note(kinds[stage === 'completed' ? 'sent' : stage] ?? 'return', `${payment.number} ${code}`);
  world.moneyOut.returnPayment(payment, code, world.today);
  world.inDoubt.add(payment.payee);
  await sendBack(world, payment.traceNumber, code);
  // If this news missed the cycle, the debit would rightly leave.
  if (stage === 'approved') await world.catchUp();
}

async function returnPrenote(world, payee) {
  world.note('prenote returned', payee.name);
  payee.account.isPrenoteReturned = true;
  world.inDoubt.add(payee);
  const { trace } = world.bankFolder.achEntries().find((entry) => entry.accountNumber === payee.account.number);
  await sendBack(world, trace, 'R03');
}

async function correctAccount(world, { payee, traceNumber }) {
  world.note('notification of change', payee.name);
  const accountNumber = (payee.account.number = `${8_800_000_000 + world.newNumber()}`);
  world.inDoubt.add(payee);
  await world.fisc.admin.post('/v1/sandbox/bank/corrections', { traceNumber, code: 'C01', accountNumber });
}

async function reverse(world, payment) {
  const { bfc, bfc2 } = world.fisc;
  const [path, body] = [`/v1/disbursements/${payment.id}/reversals`, { reason: 'duplicate' }];
  if (!world.moneyOut.reverse(payment, world.today)) return world.refused('a late reversal', bfc, path, body, 422);
  world.note('reversal', payment.number);
  payment.reversal.id = (await bfc.post(path, body)).id;
  await bfc2.post(`/v1/reversals/${payment.reversal.id}/approve`);
  if (payment.payee.firstPayment === payment) {
    world.inDoubt.add(payment.payee);
    // Whether its vendor became `new` would depend on when the debit's return was heard of.
    payment.reversal.isFinal = true;
  }
}

async function returnReversal(world, payment) {
  world.note('reversal returned', payment.number);
  world.moneyOut.returnReversal(payment, world.today);
  const { traceNumber } = await world.fisc.auditor.get(`/v1/reversals/${payment.reversal.id}`);
  await sendBack(world, traceNumber, 'R01');
}

async function reissue(world, payment) {
  if (!world.moneyOut.reissueReturned(payment, world.today)) {
    const path = `/v1/disbursements/${payment.id}/reissue`;
    return world.refused('a reissue of a return', world.fisc.bfc, path, WHY, payment.reissue ? 409 : 422);
  }
  world.note('return reissued', payment.number);
  await world.askAndApprove(payment, 'reissue');
}

async function passCashOn(world, payment) {
  world.note('cash back to the agency', payment.number);
  Object.assign(payment, { isCashWithAgency: true, wasCashPassedOn: true });
  await world.fisc.bfc.post(`/v1/disbursements/${payment.id}/transfer-cash`);
}

/** What the payees' banks and the staff do with the ACH payments of the last two weeks. */
export async function achBusiness(world) {
  const { moneyOut, isAgreed } = world;
  const since = addDays(world.today, -RETURNABLE_DAYS);
  const recent = moneyOut.payments.filter(({ method, issuedOn }) => method === 'ach' && issuedOn >= since);
  const maybe = (probability, isFit, act) => world.maybe(probability, recent.filter(isFit), (each) => act(world, each));
  const isQuiet = ({ payee }) => isAtRest(world, payee);
  const isReturnable = (each) => each.status !== 'returned' && !each.wasCashPassedOn && isQuiet(each);
  const isDebited = ({ reversal }) => ['sent', 'completed'].includes(reversal?.status);
  const isCorrectable = (each) =>
    each.payee.account?.number === each.paidTo &&
    !recent.some(({ payee, reversal }) => payee === each.payee && reversal?.status === 'approved');
  const hasCashInClearing = ({ status, reversal, isCashWithAgency }) =>
    status === (reversal ? 'reversed' : 'returned') && !isCashWithAgency;

  await maybe(0.5, (each) => each.status === 'paid' && isAgreed(each) && !each.reversal && isQuiet(each), reverse);
  await maybe(0.2, isReturnable, returnPayment);
  await maybe(0.15, (each) => each.reversal && isReturnable(each), returnPayment);
  await maybe(0.12, (each) => isDebited(each) && !each.reversal.isFinal, returnReversal);
  await maybe(0.08, (each) => isReturnable(each) && isCorrectable(each), correctAccount);
  await maybe(0.4, (each) => each.status === 'returned' && isAgreed(each), reissue);
  await maybe(0.2, (each) => hasCashInClearing(each) && isAgreed(each), passCashOn);

  const prenoted = moneyOut.payees.filter(
    (payee) => payee.achStatus === 'hold' && payee.account.prenoteSettlesOn && !payee.account.isPrenoteReturned,
  );
  await world.maybe(0.05, prenoted, (payee) => returnPrenote(world, payee));
}
