import fc from 'fast-check';
import { total } from '../support/sums';
import { openPayOffice, WHY } from './pay-office';

let office;
beforeAll(async () => {
  office = await openPayOffice({ env: { FISC_ACH_BALANCED: 'true' } });
});
afterAll(() => office.stop());

const line = fc.record({
  fund: fc.constantFrom('1', '2'),
  amountCents: fc.integer({ min: -2000, max: 9000 }).filter(Boolean),
});
const claim = fc.record({
  payee: fc.nat(1),
  pdt: fc.constantFrom('D', 'DD', 'DT', 'DF', 'RD'),
  lines: fc.array(line, { minLength: 1, maxLength: 3 }),
});

/** Staff may be refused, since they act without looking. The bank's events must always be taken. */
async function askAndApprove({ id }, verb, body = WHY) {
  const asked = await office.bfc.attempt(`/v1/disbursements/${id}/${verb}`, body);
  expect([201, 409, 422]).toContain(asked.status);
  if (asked.status !== 201) return;
  await office.bfc2.post(`/v1/${verb === 'reversals' ? verb : 'disbursement-requests'}/${asked.body.id}/approve`);
  await office.cycle();
}

const onEntry = (kind, act) => async (payment) => {
  const entry = await office.entryOf(payment, kind);
  if (entry) await act(entry);
};

const STEPS = {
  accept: onEntry('payment', (entry) => office.answer(entry)),
  reject: onEntry('payment', (entry) => office.answer(entry, 'rejected')),
  return: onEntry('payment', (entry) => office.sendBack(entry, 'R03')),
  acceptDebit: onEntry('reversal', (entry) => office.answer(entry)),
  returnDebit: onEntry('reversal', (entry) => office.sendBack(entry, 'R01')),
  wait: () => office.after(3),
  reverse: (payment) => askAndApprove(payment, 'reversals', { reason: 'duplicate' }),
  resend: (payment) => askAndApprove(payment, 'resend'),
  reissue: (payment) => askAndApprove(payment, 'reissue'),
  cancel: (payment) => askAndApprove(payment, 'cancel'),
  transfer: ({ id }) => office.bfc.attempt(`/v1/disbursements/${id}/transfer-cash`),
};

/** Random steps alone would seldom get as far as a reversal. */
const opening = fc.constantFrom(
  [],
  ['reject'],
  ['accept', 'wait', 'reverse'],
  ['accept', 'wait', 'reverse', 'acceptDebit'],
);
const step = fc.tuple(fc.constantFrom(...Object.keys(STEPS)), fc.nat(1));

async function expectBooksToHold() {
  const { accounts } = await office.bfc.get('/v1/trial-balance');
  for (const fund of ['1', '2'])
    expect(
      total(
        accounts.filter((row) => row.fund === fund),
        'balanceCents',
      ),
    ).toBe(0);
  const issued = await office.bfc.list('/v1/disbursements?method=ach&status=issued');
  expect(
    total(
      accounts.filter((row) => row.account === '1012'),
      'balanceCents',
    ) + total(issued),
  ).toBe(0);
}

it('pays claims once and keeps the books, whatever the order of the answers', async () => {
  const property = fc.asyncProperty(
    fc.array(claim, { minLength: 1, maxLength: 4 }),
    opening,
    fc.array(step, { minLength: 4, maxLength: 7 }),
    async (claims, first, steps) => {
      const split = [office.account({ fixedCents: 1500 }), office.account()];
      const payees = [await office.readyPayee(), await office.readyPayee({ kind: 'employee', bankAccounts: split })];
      await office.release(payees[0], [{ fund: '1', amountCents: 1234 }]);
      for (const { payee, pdt, lines } of claims) await office.release(payees[payee], lines, { pdt });
      await office.cycle();
      const ofPayees = async (path) =>
        (await Promise.all(payees.map(({ id }) => office.bfc.list(`${path}?payeeId=${id}`)))).flat();
      const payments = await ofPayees('/v1/disbursements');

      for (const [name, i] of [...first.map((each) => [each, 0]), ...steps]) {
        await STEPS[name](payments.at(-i));
        await expectBooksToHold();
      }
      const lines = (await ofPayees('/v1/claims')).flatMap((each) => each.lines);
      expect(total(lines.filter(({ paidCents }) => paidCents !== 0))).toBe(total(payments));
      expect(total((await ofPayees('/v1/disbursements')).filter(({ reissuedAs }) => !reissuedAs))).toBe(
        total(payments),
      );
      expect(total(lines.filter(({ paidCents }) => paidCents === 0))).toBeLessThanOrEqual(0);
      expect(await office.differences()).toEqual([]);
    },
  );
  await fc.assert(property, { numRuns: 10, endOnFailure: true });
});
