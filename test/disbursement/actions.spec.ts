import { sql } from '@fisc/database';
import { lockBudgets } from '../../apps/disbursement/src/funds';
import { actionsAt } from '../support/approvals';
import { eventually } from '../support/eventually';
import { openApprovingOffice } from './approving-office';
import { WHY } from './pay-office';

let office, agency, banking, bfc, bfc2, waitingFor, enterClaim, enterRun, warrant, achPayment;
beforeAll(async () => {
  ({ office, waitingFor, enterClaim, enterRun, warrant, achPayment } = await openApprovingOffice());
  ({ agency, banking, bfc, bfc2 } = office);
});
afterAll(() => office.stop());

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
  ['a payroll run', async () => `/v1/payroll-runs/${(await enterRun()).id}/finalize`],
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
