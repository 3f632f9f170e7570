import { openPayOffice, WHY } from '../disbursement/pay-office';
import { linesOf, portalWorld } from '../settlement/portal-world';

let office, stranger, payment, ach, warrant;

const traces = async (q, user = office.bfc) => (await user.get(`/v1/traces?q=${encodeURIComponent(q)}`)).data;
const stepsOf = async (q, user?) => {
  const found = await traces(q, user);
  expect(found).toHaveLength(1);
  return found[0].steps;
};
/** Each step's day and type, without the journal's and without repeats. */
const outline = (steps) => [
  ...new Set(steps.filter(({ type }) => type !== 'journal').map(({ at, type }) => `${at.slice(5, 10)} ${type}`)),
];
const only = (steps, wanted) => steps.filter(({ type }) => type === wanted);
const bankDoes = async (what, body) => {
  await office.admin.post(`/v1/sandbox/bank/${what}`, body);
  await office.settle();
};

// Monday 2027-01-04, with all four services and the stand-in bank.
beforeAll(async () => {
  office = await openPayOffice({ services: undefined, bank: 'auto' });
  stranger = await office.addUser('roads', ['agency'], ['601']);
  const portal = portalWorld(office);
  await portal.enterArchitecture();
  payment = await portal.pay(linesOf([1, 6000], [2, 300]));
  await portal.pay(linesOf([3, 20_000], [4, 700]));
  await portal.pay(linesOf([5, 25_000], [6, 700]));
  await portal.chargeFee(1159, '2027-01-04');

  const payees = [await office.readyPayee(), await office.readyPayee()];
  await office.release(payees[0], [210_000], { documentNumber: 'BYACH' });
  await office.release(payees[1], [5000], { agency: '601' });
  await office.release(payees[0], [12_345], { documentNumber: 'BYPAPER', pdt: 'R' });
  await office.at('2027-01-05', '14:00');
  const payments = await office.paymentsTo(payees[0]);
  [ach, warrant] = ['ach', 'warrant'].map((wanted) => payments.find(({ method }) => method === wanted));
});
afterAll(() => office.stop());

it('shows what the bank has yet to bear out', async () => {
  expect(only(await stepsOf(payment.confirmationNumber), 'expected')).toMatchObject([
    { at: '2027-01-06', amountCents: 51_291 },
  ]);
  expect(only(await stepsOf(ach.traceNumber), 'expected')).toMatchObject([{ at: '2027-01-06', amountCents: -215_000 }]);
});

describe('once the statement has come', () => {
  beforeAll(async () => {
    await office.at('2027-01-07', '09:00');
    for (const { id } of await office.bfc.list('/v1/cc-documents'))
      await office.bfc.post(`/v1/cc-documents/${id}/approve`);
    await office.at('2027-01-07', '18:00');
  });

  it('follows a confirmation number to its funds, transfer, documents, bank line and approval', async () => {
    const steps = await stepsOf(payment.confirmationNumber);
    expect(outline(steps)).toEqual([
      '01-04 payment',
      '01-04 allocation',
      '01-05 settlement_day',
      '01-05 transfer',
      '01-05 document',
      '01-05 file',
      '01-06 bank_line',
      '01-07 match',
      '01-07 approval',
      '01-07 file',
    ]);
    expect(only(steps, 'allocation').map((step) => step.amountCents)).toEqual([6000, 300]);
    expect(only(steps, 'bank_line')).toMatchObject([{ amountCents: 51_291 }]);
  });

  it("follows a claim, a payment number and a trace number to the file's confirmation and bank line", async () => {
    const steps = await stepsOf('BYACH');
    expect(outline(steps)).toEqual([
      '01-04 claim',
      '01-04 disbursement',
      '01-04 file',
      '01-04 confirmation',
      '01-06 bank_line',
      '01-07 match',
    ]);
    expect(only(steps, 'confirmation')[0].description).toMatch(/^The bank accepted .* to settle on 2027-01-06/);
    expect(await office.bfc.get(`/v1/bank-lines/${only(steps, 'bank_line')[0].id}`)).toMatchObject({
      status: 'matched',
    });
    for (const q of [ach.number, ach.traceNumber, ach.id]) expect(await stepsOf(q)).toEqual(steps);
  });

  it('shows an agency its own, without statewide amounts', async () => {
    for (const q of [payment.confirmationNumber, 'BYACH', ach.traceNumber, warrant.number, ach.id]) {
      expect(await traces(q, stranger)).toEqual([]);
      expect(only(await stepsOf(q, office.agency), 'bank_line').filter((step) => step.amountCents)).toEqual([]);
    }
    const steps = await stepsOf(payment.confirmationNumber, office.agency);
    expect(only(steps, 'document')).toMatchObject([{ description: expect.stringContaining('agency 848') }]);
    expect(only(steps, 'bank_line')).toHaveLength(1);
  });

  it("goes on to a return, and to that money's own bank line", async () => {
    await bankDoes('returns', { traceNumber: ach.traceNumber, code: 'R02' });
    await office.at('2027-01-08', '09:00');
    const [{ status, steps }] = await traces(ach.traceNumber, office.agency);
    expect([status, ...outline(steps).slice(-3)]).toEqual([
      'returned',
      '01-07 return',
      '01-07 bank_line',
      '01-08 match',
    ]);
    expect(only(steps, 'return')[0].description).toContain('R02');
    expect(only(steps, 'bank_line').map((step) => step.amountCents)).toEqual([null, 210_000]);
  });

  it('follows a warrant through a forgery and a stop to the clearing of its reissue', async () => {
    await bankDoes('warrants', { warrantNumber: warrant.number, amountCents: 912_345 });
    await office.at('2027-01-11', '12:00');
    await office.askAndApprove(`/v1/disbursements/${warrant.id}/reissue`, WHY);
    await office.at('2027-01-13', '09:00');
    const reissue = (await office.paymentsTo({ id: warrant.payeeId })).at(-1);
    await bankDoes('warrants', { warrantNumber: reissue.number, amountCents: 12_345 });
    await office.at('2027-01-14', '09:00');

    const steps = await stepsOf(warrant.number);
    expect(outline(steps)).toEqual([
      '01-04 claim',
      '01-04 disbursement',
      '01-04 file',
      '01-08 bank_line',
      '01-11 exception',
      '01-11 decision',
      '01-11 file',
      '01-11 request',
      '01-11 bank_line',
      '01-12 disbursement',
      '01-12 file',
      '01-13 bank_line',
    ]);
    expect(only(steps, 'bank_line').map((step) => step.amountCents)).toEqual([-912_345, 912_345, -12_345]);
    expect(only(steps, 'file').map((step) => /issues|voids|decisions/.exec(step.description)[0])).toEqual([
      'issues',
      'decisions',
      'voids',
      'issues',
    ]);
  });
});

it('has balanced on every morning of these stories', async () => {
  const { checks } = await office.auditor.get('/v1/proofs/2027-01-13');
  expect(checks.flatMap(({ items }) => items)).toEqual([]);
  const runs = await office.auditor.list('/v1/proofs?from=2027-01-04');
  expect(runs.map(({ failedChecks }) => failedChecks)).toEqual(Array(8).fill([]));
});

it('comes as CSV and as a page', async () => {
  expect(await office.auditor.get('/v1/traces?q=BYACH&format=csv')).toMatch(
    /confirmation,"The bank accepted .*,2100\.00/,
  );
  expect(await office.auditor.get('/v1/traces?q=%3Cb%3E&format=html')).toContain('Trace of &#60;b&#62;');
});

it('answers nothing for an unknown number, and refuses a missing one and other roles', async () => {
  for (const q of ['NOSUCH', '%', "a&b=' #?"]) expect(await traces(q)).toEqual([]);
  const statusOf = async (user, query) => (await office[user].request('GET', `/v1/traces${query}`)).status;
  for (const query of ['', '?q=%20', '?q=%00']) expect(await statusOf('bfc', query)).toBe(400);
  for (const user of ['portal', 'banking', 'admin']) expect(await statusOf(user, '?q=BYACH')).toBe(403);
});
