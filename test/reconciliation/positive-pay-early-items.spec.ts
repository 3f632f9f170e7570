import { credited, openWarrantDesk, paid } from './warrant-desk';

let fisc, desk;
beforeAll(async () => {
  ({ fisc, desk } = await openWarrantDesk());
});
afterAll(() => fisc.stop());

const ALREADY_PAID = { status: 409, code: 'already_paid' };
const pay = async ({ id }) => (await fisc.bfc.attempt(`/v1/positive-pay-exceptions/${id}/pay`)).body;

describe('a warrant that is presented before the news of its issue has come', () => {
  it('can be paid only once, until that money has come back', async () => {
    const warrant = desk.print();
    await desk.nextMorning(paid(warrant), paid(warrant), paid(warrant, { amountCents: 99 }));
    const [first, ...others] = await desk.exceptionsOf(warrant);
    expect(await pay(first)).toMatchObject({ reason: 'not_issued', status: 'paid' });
    expect([await pay(others[0]), await pay(others[1])]).toMatchObject([ALREADY_PAID, ALREADY_PAID]);

    await desk.nextMorning(credited(warrant), credited(warrant), paid(warrant, { amountCents: 98 }));
    expect((await desk.decide(warrant, 'pay')).status).toBe(200);
  });

  it('cannot be paid while an item that was returned too late is not credited', async () => {
    const warrant = desk.print();
    const late = await desk.endDay([paid(warrant), paid(warrant)]);
    await desk.nextMorning();
    await desk.nextMorning();
    await desk.receive(late);
    await desk.decide(warrant, 'return');
    expect(await pay((await desk.exceptionsOf(warrant))[0])).toMatchObject(ALREADY_PAID);
  });

  it('is not confused with other items whose number the bank could not read', async () => {
    const unread = { number: '000', amountCents: 500 };
    await desk.nextMorning(paid(unread), paid(unread));
    const [first, second] = await desk.exceptionsOf(unread);
    expect([await pay(first), await pay(second)]).toMatchObject([{ status: 'paid' }, { status: 'paid' }]);
  });

  it.each([
    [12_345, 'closed'],
    [12_346, 'open'],
  ])('paid with %i of its 12345 cents, has its alert %s once the news comes', async (amountCents, status) => {
    const warrant = desk.print();
    await desk.nextMorning(paid(warrant, { amountCents }));
    const { id } = (await desk.decide(warrant, 'pay')).body;
    await desk.announce([warrant]);
    expect(await fisc.bfc.list(`/v1/alerts?subjectId=${id}`)).toMatchObject([
      { code: 'warrant_paid_differently', status },
    ]);
  });
});
