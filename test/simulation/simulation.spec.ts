import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { Inbox } from '@fisc/messaging';
import { checkFilesSent, checkPaidOnce } from './checks/bank';
import { playRaces } from './races';
import { compareAll, play } from './simulation';
import { openWorld } from './world';

const SEED = 1;
const TIME_LIMIT_MS = 1_800_000;

describe('three weeks of random business, with events repeated, delayed and reordered', () => {
  let world;
  beforeAll(async () => void (world = await openWorld(SEED)));
  afterAll(() => world.fisc.stop());
  const failure = () => compareAll(world).catch((error) => error);

  // `npm run simulate -- --seed 1 --days 20 --verbose` plays the same.
  it('agrees with the model to the cent', () => play(world, 20), TIME_LIMIT_MS);

  it('has met each kind of business and of fault', () => {
    expect(Object.keys(world.tally)).toEqual(
      expect.arrayContaining([
        ...['payment', 'unallocated payment', 'refund', 'chargeback', 'processing fee', 'request repeated'],
        ...['ACH payment', 'return', 'reversal', 'warrant presented', 'void warrant presented', 'reissued warrant'],
        'proof balanced',
      ]),
    );
    for (const count of Object.values(world.transport.counts)) expect(count).toBeGreaterThan(100);
    for (const count of Object.values(world.courier.counts)) expect(count).toBeGreaterThan(3);
  });

  it('notices a journal that is out by a cent', async () => {
    const payee = world.moneyOut.payees[0];
    const lines = [{ fund: '1000', object: '7321', invoiceNumber: 'UNSEEN', amountCents: 1 }];
    const claim = { agency: '848', documentNumber: 'UNSEEN', payeeId: payee.id, pdt: 'R', totalCents: 1, lines };
    const { id } = await world.fisc.agency.post('/v1/claims', claim);
    await world.fisc.bfc.post(`/v1/claims/${id}/release`);
    expect(await failure()).toMatchObject({ check: "the trial balance is the model's" });
  });

  it('notices a warrant that the bank paid twice', async () => {
    const { number, cents } = world.moneyOut.payments.find(
      ({ method, status }) => method === 'warrant' && status === 'paid',
    );
    await world.fisc.admin.post('/v1/sandbox/bank/warrants', { warrantNumber: number, amountCents: cents });
    const statements = world.bankFolder.statements().length;
    const isShown = () =>
      world.bankFolder
        .statements()
        .slice(statements)
        .some(({ lines }) => lines.some(({ reference }) => reference === number));
    while (!isShown()) await world.fisc.moveTo(world.fisc.sandbox.clock.now().getTime() + 86_400_000);
    expect(() => checkPaidOnce(world)).toThrow(`${number} is for ${cents}, and the bank paid ${2 * cents}`);
  });

  it('notices a file that the bank got twice', async () => {
    const [name] = world.bankFolder.names('bank/to-bank', /\.ach$/);
    const inbox = join(world.fisc.folder, 'bank', 'to-bank');
    copyFileSync(join(inbox, name), join(inbox, 'second.ach'));
    expect(() => checkFilesSent(world)).toThrow(/the bank gets each file once:\s.*second\.ach/);
  });
});

describe('without de-duplication', () => {
  const { isFirstDelivery } = Inbox.prototype;
  afterEach(() => jest.restoreAllMocks());

  it.each([
    ['anywhere, a deposit is booked twice', [], (world) => play(world, 20), "only the bank's charges are unmatched"],
    [
      "in Fisc's own services, closed alerts open again",
      ['sandbox'],
      (world) => playRaces(world, 2),
      'an alert closes with its cause',
    ],
  ])(
    '%s',
    async (_, spared, run, check) => {
      jest.spyOn(Inbox.prototype, 'isFirstDelivery').mockImplementation(async function (tx, event) {
        return spared.includes(this.database.schema) ? isFirstDelivery.call(this, tx, event) : true;
      });
      const world = await openWorld(SEED);
      try {
        await expect(run(world)).rejects.toMatchObject({ check });
      } finally {
        await world.fisc.stop();
      }
    },
    TIME_LIMIT_MS,
  );
});
