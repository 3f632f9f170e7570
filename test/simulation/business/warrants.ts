import { requireSame } from '../mismatch';
import { addBankingDays, addDays, bankingDayFrom } from '../model/calendar';
import { LONGEST_DELAY_DAYS } from '../unreliable-transport';
import { WHY } from '../world';

async function present(world, kind, item) {
  world.note(kind, `${item.number} ${item.cents}`);
  world.positivePay.present(item, world.today);
  await world.fisc.admin.post('/v1/sandbox/bank/warrants', { warrantNumber: item.number, amountCents: item.cents });
}

const presenting =
  (kind, addedCents = 0) =>
  (world, warrant) =>
    present(world, kind, { warrant, number: warrant.number, cents: warrant.cents + addedCents });

async function stop(world, warrant) {
  world.note('warrant stopped', warrant.number);
  warrant.status = 'stopped';
  await world.fisc.bfc.post(`/v1/disbursements/${warrant.id}/stop`, WHY);
}

async function cancel(world, warrant) {
  world.note('warrant cancelled', warrant.number);
  warrant.status = 'cancelled';
  await world.askAndApprove(warrant, 'cancel');
}

async function reissue(world, warrant) {
  world.note('warrant reissue asked', warrant.number);
  // A reissue of what is void already can be granted at any hour, so an item would race with it.
  warrant.isHandedIn = warrant.status !== 'issued';
  world.positivePay.askReissue(warrant, world.today);
  await world.askAndApprove(warrant, 'reissue');
}

/** What payees, forgers and the staff do with warrants. Some are voided while they are on their way through the bank. */
export async function warrantBusiness(world) {
  const { random, today, positivePay } = world;
  const warrants = world.moneyOut.payments.filter(({ method, id }) => method === 'warrant' && id);
  const maybe = (probability, isFit, act) =>
    world.maybe(probability, warrants.filter(isFit), (each) => act(world, each));
  const itemsOut = (warrant) => positivePay.itemsOut(warrant, today);
  const heardOfBy = addDays(addBankingDays(bankingDayFrom(today), 1), LONGEST_DELAY_DAYS + 1);
  const isPresentable = (each) =>
    !each.isHandedIn && itemsOut(each).length === 0 && (heardOfBy < each.expiresOn || each.status === 'expired');
  const isOutstanding = (each) => each.status === 'issued' && isPresentable(each);
  const isVoid = ({ status }) => ['stopped', 'cancelled', 'expired'].includes(status);
  const isVoidable = (each) =>
    each.status === 'issued' &&
    itemsOut(each).every(({ status, cents }) => status === 'presented' && cents === each.cents);
  const isInTheBank = (each) => isVoidable(each) && itemsOut(each).length > 0;
  const isReplaceable = (each) => isVoid(each) && !each.wantsReissue && !each.reissue && itemsOut(each).length === 0;

  for (const warrant of warrants.filter(isOutstanding))
    if (random.chance(0.08)) await presenting('warrant presented')(world, warrant);
  await maybe(0.1, isOutstanding, presenting('altered warrant presented', random.pick([1, 90_000])));
  await maybe(0.25, (each) => isVoid(each) && isPresentable(each), presenting('void warrant presented'));
  await maybe(0.2, (each) => each.wantsReissue && isPresentable(each), presenting('void warrant presented'));
  await maybe(0.1, (each) => each.status === 'paid', presenting('warrant presented twice'));
  if (random.chance(0.05))
    await present(world, 'forgery presented', {
      number: `${900_000_000 + world.newNumber()}`,
      cents: random.cents(90_000),
    });

  for (const act of [stop, cancel, reissue]) {
    await maybe(0.12, isVoidable, act);
    await maybe(0.06, isInTheBank, act);
  }
  await maybe(0.2, isReplaceable, reissue);
}

async function decide(world, item, id) {
  const { bfc } = world.fisc;
  const path = `/v1/positive-pay-exceptions/${id}`;
  if (['voided', 'stale', 'duplicate'].includes(item.reason) && world.random.chance(0.5)) {
    if (world.positivePay.pay(item)) {
      world.note('exception paid', item.number);
      return bfc.post(`${path}/pay`, WHY);
    }
    await world.refused('paying a warrant a second time', bfc, `${path}/pay`, WHY, 409);
  }
  if (world.random.chance(0.4)) return world.note('exception left to the deadline', item.number);
  world.note('exception returned', item.number);
  world.positivePay.sendBack(item, world.today);
  await bfc.post(`${path}/return`, WHY);
}

/** Compares the morning's exceptions with the model's, and decides some. */
export async function decideExceptions(world) {
  const found = await world.fisc.bfc.list('/v1/positive-pay-exceptions?status=open');
  const modelled = world.positivePay.items.filter(({ status }) => status === 'open');
  const foundLines = found.map(({ warrantNumber, amountCents, reason }) => `${warrantNumber} ${amountCents} ${reason}`);
  const modelledLines = modelled.map(({ number, cents, reason }) => `${number} ${cents} ${reason}`);
  requireSame("the open exceptions are the model's", foundLines, modelledLines);
  for (const [i, item] of modelled.entries()) {
    const at = foundLines.indexOf(modelledLines[i]);
    foundLines[at] = 'decided';
    await decide(world, item, found[at].id);
  }
}

/** Tells the model which voids the bank has by now. */
export function noteVoidsAtBank({ bankFolder, moneyOut }) {
  const days = new Map(bankFolder.positivePay('voids').map(({ number, sentOn }) => [number, sentOn]));
  for (const payment of moneyOut.payments) payment.voidReachedBankOn = days.get(payment.number);
}
