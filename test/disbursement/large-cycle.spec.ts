import { refusal } from '../support/refusals';
import { total } from '../support/sums';
import { openPayOffice } from './pay-office';

const CLAIMS = 3500;
const LAST_NUMBER = 999_999_999;
/** The new vendor's claims are the first and the last, and only its first is paid. */
const PAYMENTS = CLAIMS - 1;

let office;
beforeAll(async () => {
  office = await openPayOffice({ env: { FISC_FIRST_PAYMENT_NUMBER: String(LAST_NUMBER - PAYMENTS + 1) } });
});
afterAll(() => office?.stop());

const query = (text) => office.query('disbursement', text);

it('pays, files and books each claim once over several chunks', async () => {
  const vendors = [await office.readyPayee(), await office.readyPayee(), await office.readyPayee()];
  const newVendor = await office.readyPayee({ confirmation: 'new' });
  const payeeOf = (i) => (i === 0 || i === CLAIMS - 1 ? newVendor : vendors[i % 3]);
  const claims = Array.from({ length: CLAIMS }, (_, i) =>
    office.claimBody(payeeOf(i), i % 7 === 3 ? [100 + i, 5] : [100 + i], { pdt: i % 5 === 2 ? 'R' : 'D' }),
  );
  for (let start = 0; start < CLAIMS; start += 1000) {
    const { results } = await office.agency.post('/v1/claims/batch', { claims: claims.slice(start, start + 1000) });
    await office.bfc.post('/v1/claims/release', { ids: results.map(({ id }) => id) });
  }
  const cycle = await office.cycle();

  const paid = claims.slice(0, -1).map(({ pdt, totalCents }, i) => ({ pdt, cents: totalCents, payee: payeeOf(i) }));
  const [ach, warrants] = ['D', 'R'].map((method) => paid.filter(({ pdt }) => pdt === method));
  const [achCents, warrantCents] = [ach, warrants].map((some) => total(some, 'cents'));
  expect(cycle).toMatchObject({
    achCount: ach.length,
    achCents,
    warrantCount: warrants.length,
    warrantCents,
    waitingCount: 1,
  });
  expect(office.lastFile().flatMap(({ entries }) => entries.map(({ account, cents }) => [account, cents]))).toEqual(
    ach.map(({ payee, cents }) => [payee.accountNumber, cents]),
  );
  expect(await query('SELECT status, waiting_for, count(*) FROM claims GROUP BY 1, 2 ORDER BY 1')).toEqual([
    { status: 'paid', waitingFor: null, count: PAYMENTS },
    { status: 'released', waitingFor: 'awaiting_confirmation', count: 1 },
  ]);
  expect(
    await query('SELECT event, count(*), sum(amount_cents) FROM journal WHERE claim_id IS NULL GROUP BY 1 ORDER BY 1'),
  ).toEqual([
    { event: 'ach_issued', count: ach.length, sum: achCents },
    { event: 'warrant_issued', count: warrants.length, sum: warrantCents },
  ]);
  expect(await query('SELECT count(DISTINCT number), max(number) FROM disbursements')).toEqual([
    { count: PAYMENTS, max: String(LAST_NUMBER) },
  ]);
  expect(await office.differences()).toEqual([]);
});

it('pays nobody once the payment numbers are used up', async () => {
  const claim = await office.release(await office.readyPayee(), [100]);
  expect(await office.bfc.attempt('/v1/pay-cycles')).toMatchObject(refusal(409, 'numbers_used_up'));
  expect(await office.claim(claim)).toMatchObject({ status: 'released' });
});
