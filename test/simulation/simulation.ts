import { achBusiness } from './business/ach';
import { takeBankCharge } from './business/bank';
import { claimBusiness, followCycle } from './business/claims';
import { enterPayees, payeeBusiness } from './business/payees';
import { portalBusiness } from './business/portal';
import { changeTables, enterTables } from './business/tables';
import { decideExceptions, noteVoidsAtBank, warrantBusiness } from './business/warrants';
import { checkFilesSent, checkPaidOnce, compareBank } from './checks/bank';
import { compareMoneyIn, compareSaas } from './checks/money-in';
import { checkOutstanding, compareMoneyOut } from './checks/money-out';
import { checkAlertsEnded, checkNothingStuck, checkProofs } from './checks/proof';
import { addDays, instantOf, isBankingDay } from './model/calendar';
import { QUIET_DAYS } from './world';

/** Needs a calm night before it, so that every event has come and the morning's jobs have acted on it. */
export async function compareAll(world, since = world.today) {
  await checkNothingStuck(world);
  checkFilesSent(world);
  checkPaidOnce(world);
  const transfers = await compareMoneyIn(world);
  await compareMoneyOut(world);
  await checkProofs(world, since);
  compareBank(world);

  const { payments, payees } = world.moneyOut;
  world.agreed = new Map(payments.map((payment) => [payment, payment.status]));
  world.inDoubt = new Set(payees.filter(({ firstPayment }) => firstPayment?.status === 'reversing'));
  await approveDocuments(world, transfers);
}

async function approveDocuments(world, transfers) {
  const { bfc } = world.fisc;
  const waiting = new Set((await bfc.list('/v1/cc-documents?status=suspended')).map(({ transferId }) => transferId));
  for (const { id: transferId, status } of transfers.filter(({ id }) => waiting.has(id))) {
    const request = ['/v1/cc-documents/approve', { transferId }];
    if (status !== 'matched') await world.refused('approval before the deposit', bfc, ...request, 409);
    else await bfc.post(...request);
  }
}

async function morning(world) {
  noteVoidsAtBank(world);
  world.positivePay.readStatement(world.today);
  world.moneyOut.redeem(world.today);
  // Otherwise the statement comes after the review at 09:00 has missed it. The first day begins after both.
  if (world.random.chance(0.6) && world.now < instantOf(world.today, '05:00:00')) await world.moveTo('05:00:00');
  await world.moveTo('10:00:00');
  // Past 11:00, a warrant that reconciliation has not heard of is rightly sent back as a forgery.
  await world.deliver(({ lane, isRepeat }) => lane === 'disbursement to reconciliation: warrants' && !isRepeat);
}

async function officeHours(world) {
  for (const business of [portalBusiness, payeeBusiness, claimBusiness, achBusiness, warrantBusiness])
    await business(world);
}

async function restOfDay(world, isBusy) {
  await decideExceptions(world);
  if (isBusy) for (const business of [officeHours, changeTables, takeBankCharge]) await business(world);
  world.positivePay.returnUndecided(world.today);
  world.moneyIn.close(world.today);
  await world.moveTo('17:00:00');
  if (isBusy) await (isBankingDay(world.today) ? officeHours : portalBusiness)(world);
  await world.moveTo('19:00:00');
  await followCycle(world);
  checkFilesSent(world);
  await checkOutstanding(world);
  if (isBusy) await portalBusiness(world);
}

/** Plays that many days of business, and then a few quiet ones. Every few days all is compared with the model. */
export async function play(world, days) {
  const { transport, random } = world;
  const lastBusyDay = addDays(world.today, days - 1);
  const lastDay = addDays(lastBusyDay, QUIET_DAYS);
  await enterTables(world);
  await enterPayees(world);
  await morning(world);
  while (world.today < lastDay) {
    const since = world.today;
    const [until] = [addDays(since, random.between(2, 6)), lastDay].sort();
    transport.isCalm = false;
    while (world.today < until) {
      await restOfDay(world, world.today <= lastBusyDay);
      world.today = addDays(world.today, 1);
      transport.isCalm = world.today === until;
      if (transport.isCalm) await world.catchUp();
      await morning(world);
    }
    await compareAll(world, since);
  }
  await world.deliver(() => true);
  await compareAll(world);
  await compareSaas(world);
  await checkAlertsEnded(world);
}
