import { actionsAt, versionsOf } from '../support/approvals';
import { refusal } from '../support/refusals';
import { openApprovingOffice } from './approving-office';
import { WHY } from './pay-office';

let office, agency, banking, banking2, bfc, bfc2, waitingFor, enterClaim, enterRun, warrant, achPayment;
beforeAll(async () => {
  ({ office, waitingFor, enterClaim, enterRun, warrant, achPayment } = await openApprovingOffice());
  ({ agency, banking, banking2, bfc, bfc2 } = office);
});
afterAll(() => office.stop());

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
  'payroll-runs': ['bfc', () => enterRun()],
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
    const versions = versionsOf(claims);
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
