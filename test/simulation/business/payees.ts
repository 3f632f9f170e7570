import { methodOf, payableGroups } from '../model/claims';
import { Payee } from '../model/payees';

const VENDORS = 16;

/** Whether news about it can be delayed without changing what a cycle pays. */
export const isAtRest = ({ moneyOut, inDoubt }, payee) =>
  !inDoubt.has(payee) &&
  !payableGroups(moneyOut.unpaid).some(([{ claim }]) => claim.payee === payee && methodOf(claim.pdt) === 'ach');

function newAccount(world, payee) {
  payee.enterAccount(`${7_700_000_000 + world.newNumber()}`, world.today);
  const holder = world.random.chance(0.2) ? 'consumer' : 'business';
  return { routingNumber: '123456780', accountNumber: payee.account.number, type: 'checking', holder };
}

export async function enterPayees(world) {
  for (let i = 1; i <= VENDORS; i += 1) {
    const payee = new Payee(`Sample Vendor ${i}`);
    const { id } = await world.fisc.banking.post('/v1/payees', {
      vendorNumber: `V${String(i).padStart(10, '0')}`,
      mailCode: '001',
      name: payee.name,
      kind: 'vendor',
      bankAccount: i % 8 === 0 ? undefined : newAccount(world, payee),
    });
    world.moneyOut.payees.push(Object.assign(payee, { id }));
  }
}

async function approve(world, payee) {
  const [{ banking2 }, path] = [world.fisc, `/v1/payees/${payee.id}/approve`];
  if (!payee.isApprovable(world.today)) return world.refused('an early approval', banking2, path, undefined, 409);
  world.note('payee approved', payee.name);
  payee.achStatus = 'approved';
  await banking2.post(path);
}

async function confirm(world, payee) {
  world.note('first payment confirmed', payee.name);
  payee.confirmation = 'confirmed';
  await world.fisc.banking.post(`/v1/payees/${payee.id}/confirm`, {});
}

async function changeAccount(world, payee) {
  world.note('account entered', payee.name);
  await world.fisc.banking.post(`/v1/payees/${payee.id}/change-account`, { bankAccount: newAccount(world, payee) });
}

export async function payeeBusiness(world) {
  const { random, today, inDoubt, moneyOut } = world;
  for (const payee of moneyOut.payees.filter((each) => !inDoubt.has(each))) {
    const { achStatus, confirmation, account } = payee;
    if (achStatus === 'hold' && random.chance(payee.isApprovable(today) ? 0.8 : 0.03)) await approve(world, payee);
    else if (confirmation === 'awaiting' && random.chance(0.4)) await confirm(world, payee);
    else if (random.chance(!account || account.isPrenoteReturned ? 0.15 : 0.003)) await changeAccount(world, payee);
  }
}
