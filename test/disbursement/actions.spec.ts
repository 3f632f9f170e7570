import { sql } from '@fisc/database';
import { lockBudgets } from '../../apps/disbursement/src/funds';
import { actionsAt } from '../support/approvals';
import { eventually } from '../support/eventually';
import { refusal } from '../support/refusals';
import { WHY } from './pay-office';
import { openPayrollOffice } from './payroll-office';

let office, agency, banking, banking2, bfc, bfc2;
beforeAll(async () => {
  office = await openPayrollOffice({ env: { FISC_ACH_NEEDS_RELEASE: 'true' } });
  ({ agency, banking, banking2, bfc, bfc2 } = office);
});
afterAll(() => office.stop());

const waitingFor = async (user) => (await user.list('/v1/ops/disbursement/approvals')).map(({ id }) => id);
const enterClaim = async (changes = {}, user = bfc) =>
  user.post('/v1/claims', office.claimBody(await office.readyPayee(), [5000], changes));
const warrant = async () => office.pay(await office.readyPayee(), 5000, { pdt: 'R' });

/** The payment, once its file is released and sent. */
async function achPayment(payee?) {
  const payment = await office.pay(payee ?? (await office.readyPayee()), 5000);
  for (const { id } of await bfc.list('/v1/ach-files?status=held')) await bfc2.post(`/v1/ach-files/${id}/release`);
  await office.settle();
  return payment;
}

async function redeem() {
  await office.admin.post('/v1/ops/disbursement/jobs/redeem-payments/run');
  await office.settle();
}

async function paidPayment() {
  const payment = await achPayment();
  await office.answer(await office.entryOf(payment), 'accepted', office.today());
  await redeem();
  return payment;
}

let warrantNumber = 900;
const KINDS = {
  claims: ['bfc', () => enterClaim()],
  payees: ['banking', () => office.enterPayee({ kind: 'employee' })],
  'payroll-runs': [
    'bfc',
    async () => bfc.post('/v1/payroll-runs', office.runBody([office.item(await office.employee(), 9000)])),
  ],
  'disbursement-requests': ['bfc', async () => bfc.post(`/v1/disbursements/${(await warrant()).id}/cancel`, WHY)],
  reversals: [
    'bfc',
    async () => bfc.post(`/v1/disbursements/${(await paidPayment()).id}/reversals`, { reason: 'duplicate' }),
  ],
  'ach-files': ['bfc', async () => ({ id: (await office.pay(await office.readyPayee(), 5000)).fileId })],
  'warrant-imports': [
    'bfc',
    async () => {
      const sheet = `Number,Issued,Agency,Fund,Payee,Amount\n${++warrantNumber},${office.today()},848,1000,Sample Payee,12.00\n`;
      return { id: (await bfc.post('/v1/warrant-imports', Buffer.from(sheet))).importId };
    },
  ],
  'fraud-reviews': [
    'banking',
    async () => {
      const bankAccount = office.account();
      await office.enterPayee({ bankAccount });
      const { id } = await office.enterPayee({ bankAccount });
      return (await banking.list(`/v1/fraud-reviews?payeeId=${id}`))[0];
    },
  ],
};

describe.each(Object.entries(KINDS))('what waits among the %s', (collection, [role, make]) => {
  it('is listed for a second person alone, who approves it by its path', async () => {
    const [maker, second] = [office[role], office[`${role}2`]];
    const { id } = await make();
    const path = `/v1/${collection}/${id}`;
    const { approval, actions } = await second.get(path);
    const verb = /\/([\w-]+)\?version=\w+$/.exec(approval.approve)[1];
    const body = collection === 'fraud-reviews' ? WHY : undefined;

    expect(approval).toMatchObject({ askedBy: role, askedAt: office.sandbox.clock.now().toISOString() });
    expect(actions).toContain(verb);
    expect(await actionsAt(maker, path)).not.toContain(verb);
    expect(await second.list('/v1/ops/disbursement/approvals')).toContainEqual(
      expect.objectContaining({ id, path, approval }),
    );
    for (const user of [maker, office.auditor, agency]) expect(await waitingFor(user)).not.toContain(id);

    expect(await maker.attempt(approval.approve, body)).toMatchObject(refusal(403, 'second_person_required'));
    expect(await second.attempt(`${path}/${verb}?version=another`, body)).toMatchObject(
      refusal(409, 'changed_since_seen'),
    );
    expect(await second.post(approval.approve, body)).toMatchObject({ id, approval: null });
    expect(await waitingFor(second)).not.toContain(id);
    expect((await second.attempt(approval.approve, body)).status).toBe(409);
  });

  it('is turned down by its other path', async () => {
    const second = office[`${role}2`];
    const path = `/v1/${collection}/${(await make()).id}`;
    const answer = await second.post((await second.get(path)).approval.decline, WHY);
    // A file is given up only by its rebuilding, which takes two people itself.
    if (collection === 'ach-files') await bfc.post(answer.approval.approve);
    expect((await second.get(path)).approval).toBeNull();
  });
});

describe('an approval is of the version that was seen', () => {
  it.each([
    ['account', 'change-account', () => ({ bankAccount: office.account() })],
    ['name', 'update', () => ({ name: 'Sample Other Name' })],
  ])("so a change of an employee's %s refuses it", async (_, verb, change) => {
    const { id } = await office.enterPayee({ kind: 'employee' });
    const { approval } = await banking2.get(`/v1/payees/${id}`);
    await banking.post(`/v1/payees/${id}/${verb}`, change());
    expect(await banking2.attempt(approval.approve)).toMatchObject(refusal(409, 'changed_since_seen'));

    const now = await banking2.get(`/v1/payees/${id}`);
    expect(now.achStatus).toBe('hold');
    expect(await banking2.post(now.approval.approve)).toMatchObject({ achStatus: 'approved' });
  });

  it("and a prenote's progress is no change", async () => {
    const { approval } = await office.enterPayee({ kind: 'employee' });
    await office.cycle();
    expect(await banking2.post(approval.approve)).toMatchObject({
      achStatus: 'approved',
      bankAccount: { prenoteStatus: 'in_file' },
    });
  });

  it('so a batch releases only the claims that have not changed', async () => {
    const claims = [await enterClaim(), await enterClaim(), await enterClaim(), await enterClaim()];
    const versions = Object.fromEntries(claims.map(({ id, approval }) => [id, approval.approve.split('=')[1]]));
    await bfc.post(`/v1/claims/${claims[1].id}/hold`, WHY);
    await bfc.post(`/v1/claims/${claims[2].id}/convert-to-warrant`);
    await banking.post(`/v1/payees/${claims[3].payeeId}/update`, { address: '1 Other Street' });

    const { results } = await bfc2.post('/v1/claims/release', { ids: Object.keys(versions), versions });
    expect(results.map(({ status, code }) => code ?? status)).toEqual([200, ...Array(3).fill('changed_since_seen')]);
  });

  it.each([
    ['withdraw', WHY],
    ['record-confirmation', { ...WHY, status: 'rejected', overrule: true }],
  ])('so a request to %s a file is refused once the bank has answered it', async (verb, body) => {
    const payment = await achPayment();
    const { approval } = await bfc.post(`/v1/ach-files/${payment.fileId}/${verb}`, body);
    await office.answer(await office.entryOf(payment));
    expect(await bfc2.attempt(approval.approve)).toMatchObject(refusal(409, 'changed_since_seen'));
    expect(await office.payment(payment)).toMatchObject({ status: 'issued', fileId: payment.fileId });
  });

  it.each([
    ['update', () => ({ name: 'Sample Other Name' })],
    ['change-account', () => ({ bankAccount: office.account() })],
    ['remove-account', () => WHY],
    ['hold', () => WHY],
  ])("so a claim and a payroll run are refused after their payee's %s", async (verb, change) => {
    const employee = await office.employee();
    const run = await office.draft([office.item(employee, 9000)]);
    const claim = await agency.post('/v1/claims', office.claimBody(employee, [5000], { pdt: 'R' }));
    await banking.post(`/v1/payees/${employee.id}/${verb}`, change());
    for (const { approval } of [run, claim])
      expect(await bfc.attempt(approval.approve)).toMatchObject(refusal(409, 'changed_since_seen'));
  });

  it('so a payroll run is refused once another pays one of its employees, and not for any other run', async () => {
    const [first, second] = [await office.employee(), await office.employee()];
    const { id, approval } = await office.draft([office.item(first, 9000)]);
    await office.final([office.item(second, 9000)]);
    expect((await bfc.get(`/v1/payroll-runs/${id}`)).approval).toEqual(approval);
    await office.final([office.item(first, 9001)]);
    expect(await bfc.attempt(approval.approve)).toMatchObject(refusal(409, 'changed_since_seen'));
  });

  it('so a file is not released over the head of a colleague who has declined it since', async () => {
    const { fileId } = await office.pay(await office.readyPayee(), 5000);
    const { approval } = await bfc2.get(`/v1/ach-files/${fileId}`);
    const request = await bfc.post(approval.decline, WHY);
    expect(await bfc2.attempt(approval.approve)).toMatchObject(refusal(409, 'changed_since_seen'));
    await bfc2.post(request.approval.decline, WHY);
    await bfc2.post(approval.approve);
  });

  it("so the overruling of the bank's word is refused once the payment has settled", async () => {
    const payment = await achPayment();
    await office.answer(await office.entryOf(payment), 'accepted', office.today());
    const body = { ...WHY, status: 'rejected', overrule: true };
    const { approval } = await bfc.post(`/v1/ach-files/${payment.fileId}/record-confirmation`, body);
    await redeem();
    expect(await bfc2.attempt(approval.approve)).toMatchObject(refusal(409, 'changed_since_seen'));
    expect(await office.payment(payment)).toMatchObject({ status: 'paid' });
  });

  it('so a review is refused once one more payee shares its account', async () => {
    const bankAccount = office.account();
    await office.enterPayee({ bankAccount });
    const { id } = await office.enterPayee({ bankAccount });
    const [{ approval }] = await bfc.list(`/v1/fraud-reviews?payeeId=${id}`);
    await office.enterPayee({ bankAccount });
    expect(await bfc.attempt(approval.approve, WHY)).toMatchObject(refusal(409, 'changed_since_seen'));
  });

  it('so an account is refused once its payee is on hold', async () => {
    const { id, approval } = await office.enterPayee({ kind: 'employee' });
    await bfc.post(`/v1/payees/${id}/hold`, WHY);
    expect(await banking2.attempt(approval.approve)).toMatchObject(refusal(409, 'changed_since_seen'));
  });

  it('so a reissue is refused once its payee has another address', async () => {
    const { id, payeeId } = await warrant();
    const { approval } = await bfc.post(`/v1/disbursements/${id}/reissue`, WHY);
    await banking.post(`/v1/payees/${payeeId}/update`, { address: '1 Other Street' });
    expect(await bfc2.attempt(approval.approve)).toMatchObject(refusal(409, 'changed_since_seen'));
  });
});

describe('the approvals list', () => {
  it('leaves out a vendor whose wait is not over, though its record says that it waits', async () => {
    const { id, approval } = await office.enterPayee();
    expect(approval).toMatchObject({ askedBy: 'banking' });
    expect(await waitingFor(banking2)).not.toContain(id);
    expect(await actionsAt(banking2, `/v1/payees/${id}`)).toEqual([
      'account-numbers',
      'change-account',
      'hold',
      'remove-account',
      'update',
    ]);
  });

  it.each(['asc', 'desc'])('pages through all kinds, in %s order', async (order) => {
    const made = [await KINDS.claims[1](), await KINDS['warrant-imports'][1](), await KINDS.claims[1]()].map(
      ({ id }) => id,
    );
    const paged = [];
    for (let cursor = ''; cursor !== null;) {
      const page = await bfc2.get(
        `/v1/ops/disbursement/approvals?limit=2&order=${order}${cursor && `&cursor=${cursor}`}`,
      );
      paged.push(...page.data.map(({ id }) => id));
      cursor = page.nextCursor;
    }
    if (order === 'desc') paged.reverse();
    expect(paged).toEqual(await waitingFor(bfc2));
    expect(paged.slice(-3)).toEqual(made);
  });
});

describe("a record's actions", () => {
  it("follow its state and the caller's role, in lists too", async () => {
    const { id, payeeId, actions } = await enterClaim({}, agency);
    const path = `/v1/claims/${id}`;
    expect(actions.toSorted()).toEqual(['convert-to-warrant', 'hold', 'withdraw']);
    expect(await actionsAt(bfc, path)).toEqual(['convert-to-warrant', 'hold', 'release', 'withdraw']);
    expect(await actionsAt(office.auditor, path)).toEqual([]);
    await bfc.post(`${path}/convert-to-warrant`);
    await bfc.post(`${path}/hold`, WHY);
    expect(await bfc.list(`/v1/claims?payeeId=${payeeId}`)).toMatchObject([
      { actions: ['release', 'withdraw'], approval: null },
    ]);
  });

  it('are those of all its roles, each within its own agencies', async () => {
    const both = await office.addUser('two.roles', ['auditor', 'agency'], ['848']);
    const [own, other] = [await enterClaim(), await enterClaim({ agency: '123' })];
    expect(await actionsAt(both, `/v1/claims/${own.id}`)).toEqual(['convert-to-warrant', 'hold', 'withdraw']);
    expect(await actionsAt(both, `/v1/claims/${other.id}`)).toEqual([]);
  });

  it('leave out what a guard would refuse', async () => {
    const { id, payeeId } = await warrant();
    const path = `/v1/disbursements/${id}`;
    expect(await actionsAt(bfc, path)).toEqual(['cancel', 'reissue', 'stop']);
    expect(await actionsAt(agency, path)).toEqual(['cancel', 'reissue']);
    await bfc.post(`/v1/payees/${payeeId}/hold`, WHY);
    expect(await actionsAt(bfc, path)).toEqual(['cancel', 'stop']);
    expect([await actionsAt(bfc, `/v1/payees/${payeeId}`), await actionsAt(bfc2, `/v1/payees/${payeeId}`)]).toEqual([
      [],
      ['lift-hold'],
    ]);
    await bfc.post(`${path}/cancel`, WHY);
    expect(await actionsAt(bfc, path)).toEqual(['stop']);
  });

  it("follow the bank's answers to an ACH payment", async () => {
    const payment = await achPayment();
    const [path, entry] = [`/v1/disbursements/${payment.id}`, await office.entryOf(payment)];
    expect(await actionsAt(bfc, path)).toEqual([]);
    await office.answer(entry, 'rejected');
    expect(await actionsAt(bfc, path)).toEqual(['cancel', 'reissue', 'resend']);
    await office.sendBack(entry, 'R03');
    expect(await actionsAt(bfc, path)).toEqual(['reissue', 'transfer-cash']);
    await office.askAndApprove(`${path}/reissue`);
    expect(await actionsAt(bfc, path)).toEqual([]);
  });

  it("offer to record the bank's word on a file only while an entry can take it", async () => {
    await office.cycle();
    const payment = await achPayment();
    const [path, entry] = [`/v1/ach-files/${payment.fileId}`, await office.entryOf(payment)];
    expect(await actionsAt(bfc, path)).toContain('record-confirmation');
    await office.answer(entry, 'accepted');
    expect(await actionsAt(bfc, path)).toContain('record-confirmation');
    await office.sendBack(entry, 'R03');
    expect(await actionsAt(bfc, path)).not.toContain('record-confirmation');
  });

  it('leave out the notice of a first payment that an older system made', async () => {
    const sheet =
      'Vendor number,Mail code,Name,Kind,Routing number,Account number,Account type,ACH status,Confirmation\n' +
      'V9000000001,001,Sample Older Vendor,vendor,123456780,99887766,checking,A,B\n';
    await banking.post('/v1/payees/import?carriedOver=true', Buffer.from(sheet));
    const [{ actions }] = await banking.list('/v1/payees?vendorNumber=V9000000001');
    expect(actions.filter((verb) => verb.startsWith('confirm'))).toEqual(['confirm']);
  });

  it("leave out a run's finalizing while a claim has one of its numbers", async () => {
    const { id, reference } = await office.draft([office.item(await office.employee(), 9000)]);
    await enterClaim({ documentNumber: `${reference}-1` });
    expect(await actionsAt(bfc, `/v1/payroll-runs/${id}`)).toEqual(['discard', 'preview']);
    expect(await waitingFor(bfc)).not.toContain(id);
  });

  it('offer to cancel a payroll run only until it is paid', async () => {
    const { id, actions } = await office.final([office.item(await office.employee(), 9000)]);
    expect(actions.toSorted()).toEqual(['cancel', 'register']);
    await office.cycle();
    expect(await actionsAt(bfc, `/v1/payroll-runs/${id}`)).toEqual(['register']);
  });
});

it.each([
  ['a claim', async () => `/v1/claims/${(await enterClaim()).id}/release`],
  ['a payroll run', async () => `/v1/payroll-runs/${(await KINDS['payroll-runs'][1]()).id}/finalize`],
])('the release of %s waits for the budget that it draws on', async (_, make) => {
  const path = await make();
  let released;
  await office.sandbox.host.runtime('disbursement').writer.run(async (tx) => {
    await lockBudgets(tx, sql`SELECT '1000' fund, 2027 budget_year`);
    released = bfc2.attempt(path);
    await eventually(async () => {
      const waiting = await tx.rows(
        sql`SELECT FROM pg_locks WHERE pg_backend_pid() = ANY(pg_blocking_pids(pid)) AND NOT granted`,
      );
      expect(waiting).toHaveLength(1);
    });
  });
  expect((await released).status).toBe(200);
});

it('shows a file of prenotes as in transit in the proof, though it is for $0.00', async () => {
  await office.cycle();
  await office.enterPayee();
  const [id] = (await office.cycle()).achFileIds;
  const { checks } = await bfc.get(`/v1/ops/disbursement/proof?date=${office.today()}`);
  expect(checks.flatMap(({ inTransit }) => inTransit)).toContainEqual(expect.objectContaining({ id, amountCents: 0 }));
});

it('has a database that takes no undeclared status', async () => {
  await enterClaim();
  await expect(office.query('disbursement', `UPDATE claims SET status = 'payed'`)).rejects.toThrow(
    'claims_status_check',
  );
});
