import { bankingDayFrom } from '../model/calendar';

/** So large that it equals nothing that is expected, with which it would rightly be matched. */
export async function takeBankCharge(world) {
  if (!world.random.chance(0.08)) return;
  const [amountCents, day] = [world.random.between(30_000_000, 40_000_000), bankingDayFrom(world.today)];
  world.note('bank charge', amountCents);
  world.bank.book(day, -amountCents);
  world.bankCharges.push({ day, cents: amountCents });
  await world.fisc.admin.post('/v1/sandbox/bank/charges', { amountCents });
}
