import { voidsDelivered, warrantsCleared, warrantsReturned } from '@fisc/contracts';
import fc from 'fast-check';
import { credited, openWarrantDesk, paid } from './warrant-desk';

let fisc, desk;
beforeAll(async () => {
  ({ fisc, desk } = await openWarrantDesk());
});
afterAll(() => fisc.stop());

const answersOn = async (warrant) => (await desk.news(warrant)).voids.map((answer) => answer.mayReissue);

async function cancelledForReissue() {
  const warrant = await desk.issue();
  await desk.void(warrant, { reissue: true });
  return warrant;
}

describe('a reissue', () => {
  it("waits for the final statement of the void's own day", async () => {
    const warrant = await desk.issue();
    const dayBefore = await desk.endDay();
    await desk.void(warrant, { reissue: true });
    await desk.receive(dayBefore);
    expect(await answersOn(warrant)).toEqual([]);
    await desk.nextMorning();
    expect((await desk.news(warrant)).voids).toMatchObject([{ deliveredOn: '2027-01-05', mayReissue: true }]);
  });

  it('makes the original unpayable from then on', async () => {
    const warrant = await cancelledForReissue();
    await desk.nextMorning();
    await desk.nextMorning(paid(warrant));
    expect((await desk.decide(warrant, 'pay')).body).toMatchObject({ status: 409, code: 'reissued' });
    expect(await desk.exceptionsOf(warrant)).toMatchObject([{ status: 'open', payBlockedBy: 'reissued' }]);
  });

  it("waits for Monday's statement after a void on Saturday", async () => {
    const warrant = await desk.issue();
    await fisc.moveTo('2027-01-09T09:00:00-06:00');
    await desk.void(warrant, { reissue: true });
    await desk.nextMorning();
    expect([desk.today, await answersOn(warrant)]).toEqual(['2027-01-11', []]);
    await desk.nextMorning();
    expect(await answersOn(warrant)).toEqual([true]);
  });

  it('is answered again when it is approved after the void', async () => {
    const warrant = await desk.issue();
    await desk.void(warrant);
    await desk.nextMorning();
    await desk.void(warrant, { reissue: true });
    expect(await answersOn(warrant)).toEqual([false, true]);
  });

  it('is answered again when it is approved a second time', async () => {
    const warrant = await cancelledForReissue();
    await desk.nextMorning();
    await desk.void(warrant, { reissue: true });
    expect(await answersOn(warrant)).toEqual([true, true]);
  });

  it("ends when the original's exception is paid first", async () => {
    const warrant = await cancelledForReissue();
    await desk.nextMorning(paid(warrant));
    expect((await desk.decide(warrant, 'pay')).status).toBe(200);
    await desk.nextMorning();
    expect(await desk.news(warrant)).toMatchObject({ cleared: [{ byDecision: true }], voids: [] });
  });

  it('goes ahead once the original has been returned in time, and that day is closed', async () => {
    const warrant = await cancelledForReissue();
    await desk.nextMorning(paid(warrant));
    await desk.decide(warrant, 'return');
    expect(await answersOn(warrant)).toEqual([]);
    await desk.nextMorning();
    expect(await answersOn(warrant)).toEqual([true]);
  });

  it('waits for a missing statement over which the balance moved, and after a late return for the money', async () => {
    const warrant = await desk.issue();
    const missing = await desk.endDay([paid(warrant)]);
    await desk.void(warrant, { reissue: true });
    await desk.nextMorning();
    expect(await answersOn(warrant)).toEqual([]);
    await desk.receive(missing);
    await desk.decide(warrant, 'return');
    await desk.nextMorning();
    expect(await answersOn(warrant)).toEqual([]);
    await desk.nextMorning(credited(warrant));
    expect(await answersOn(warrant)).toEqual([true]);
  });

  it('waits when the warrant cleared while it was being cancelled, which is an exception', async () => {
    const warrant = await desk.issue();
    await desk.nextMorning(paid(warrant));
    await desk.void(warrant, { reissue: true });
    expect(await desk.exceptionsOf(warrant)).toMatchObject([{ reason: 'voided', status: 'open' }]);
    await desk.decide(warrant, 'pay');
    await desk.nextMorning();
    expect(await desk.news(warrant)).toMatchObject({
      cleared: [{ byDecision: false }, { byDecision: true }],
      voids: [],
    });
  });

  it("does not take the credit for a copy as the original's", async () => {
    const warrant = await desk.issue();
    await desk.nextMorning(paid(warrant));
    await desk.nextMorning(paid(warrant));
    await desk.void(warrant, { reissue: true });
    await desk.nextMorning(credited(warrant));
    expect(await answersOn(warrant)).toEqual([]);
  });

  it('never joins a paid original, whatever happens in whatever order', async () => {
    const DAYS = 4;
    const rarely = fc.constantFrom(true, false, false);
    const aDay = fc.record({ void: rarely, reissue: rarely, present: rarely, pay: fc.boolean(), lateVoid: rarely });
    const plans = fc.sample(fc.array(aDay, { minLength: DAYS, maxLength: DAYS }), 60);
    const warrants = await desk.announce(plans.map(() => desk.print()));
    const payments = new Map(warrants.map((warrant) => [warrant.number, 0]));
    const count = (number, change) => payments.has(number) && payments.set(number, payments.get(number) + change);
    const honoured = new Set();
    // The bank honours a return that came in time, and no other. It gives the money back a day later.
    async function credits() {
      const returned = await fisc.bfc.list(`/v1/positive-pay-exceptions?status=returned&from=${warrants[0].issuedOn}`);
      const due = returned.filter(
        (each) => each.decidedAt.slice(0, 10) <= each.returnableUntil && !honoured.has(each.id),
      );
      return due.map(({ id, warrantNumber: number, amountCents }) => {
        honoured.add(id);
        count(number, -1);
        return credited({ number, amountCents });
      });
    }

    for (let day = 0; day < DAYS; day += 1) {
      const those = (step) => warrants.filter((_, i) => plans[i][day][step]);
      await desk.void(those('void'));
      await desk.void(those('reissue'), { reissue: true });
      await desk.nextMorning(...those('present').map((warrant) => paid(warrant)), ...(await credits()));
      for (const { number } of those('present')) count(number, 1);
      await desk.void(those('lateVoid'), { reissue: true });
      for (const { id, warrantNumber } of await fisc.bfc.list('/v1/positive-pay-exceptions?status=open')) {
        const isWanted = those('pay').some((warrant) => warrant.number === warrantNumber);
        if (isWanted) await fisc.bfc.attempt(`/v1/positive-pay-exceptions/${id}/pay`);
      }
      const { accounts } = await fisc.auditor.get(`/v1/bank-reconciliations/${desk.today.slice(0, 7)}`);
      expect(accounts).toMatchObject([{ differenceCents: 0 }]);
    }
    for (let day = 0; day < 2; day += 1) await desk.nextMorning(...(await credits()));

    const told = async (contract, list) => (await fisc.events(contract)).flatMap((data) => data[list]);
    const idsOf = (items) => new Set(items.map((item) => item.disbursementId));
    const reissued = idsOf((await told(voidsDelivered, 'voids')).filter((answer) => answer.mayReissue));
    const cleared = idsOf(await told(warrantsCleared, 'warrants'));
    expect(await told(warrantsReturned, 'warrants')).not.toEqual([]);
    warrants.forEach(({ number, disbursementId }, i) => {
      const [byOriginal, byReissue] = [payments.get(number), Number(reissued.has(disbursementId))];
      const wasAsked = plans[i].some((day) => day.reissue || day.lateVoid);
      expect([plans[i], byOriginal + byReissue]).toEqual([plans[i], wasAsked ? 1 : Math.min(byOriginal, 1)]);
      expect(byOriginal === 0 || cleared.has(disbursementId)).toBe(true);
    });
  });
});
