import { bankingDayFrom } from '../model/calendar';

/** The bank offers a statement, a confirmation or a return file a second time, under another name. */
export function repeatBankFile(world) {
  const { random, bankFolder } = world;
  const kind = random.pick(['statement', 'confirmation', 'return', 'correction']);
  const [names, copy] = [bankFolder.names('bank/from-bank', new RegExp(`^${kind}`)), `again-${world.newNumber()}`];
  return world.maybe(0.4, names.slice(-5), (name) => {
    world.note('bank file repeated', name);
    bankFolder.copy('bank/from-bank', name, `${copy}-${name}`);
  });
}

/** So large that it equals nothing that is expected, with which it would rightly be matched. */
export async function takeBankCharge(world) {
  if (!world.random.chance(0.08)) return;
  const [amountCents, day] = [world.random.between(30_000_000, 40_000_000), bankingDayFrom(world.today)];
  world.note('bank charge', amountCents);
  world.bank.book(day, -amountCents);
  world.bankCharges.push({ day, cents: amountCents });
  await world.fisc.admin.post('/v1/sandbox/bank/charges', { amountCents });
}
