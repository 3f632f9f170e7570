import { randomUUID } from 'node:crypto';
import { documentsApproved } from '@fisc/contracts';
import { refusal } from '../support/refusals';
import { bai2Text } from './bai2-text';
import { confirmationText, credit, openBankDesk, returnRecords, returnsText, WHY } from './bank-desk';
import { WarrantDesk } from './warrant-desk';

let desk;
beforeAll(async () => {
  desk = await openBankDesk({ env: { FISC_BANK_UPLOADS_NEED_APPROVAL: 'true' } });
});
afterAll(() => desk.stop());

const actionsOf = async (collection, { id }, user = desk.bfc) =>
  (await user.get(`/v1/${collection}/${id}`)).actions.sort();
const approvalsOf = (user) => user.list('/v1/ops/reconciliation/approvals');

async function approved(content) {
  const file = await desk.bfc2.post((await desk.upload(content)).approval.approve);
  await desk.settle();
  return file;
}

describe('an uploaded bank file', () => {
  it('waits for a second person, who approves it by the path given', async () => {
    const file = await desk.upload(bai2Text({ day: '2026-12-01', lines: [] }), 'december');
    const path = `/v1/bank-files/${file.id}`;
    expect(file.approval).toEqual({
      askedBy: 'bfc',
      askedAt: file.receivedAt,
      approve: expect.stringContaining(`${path}/approve?version=`),
      decline: `${path}/dismiss`,
    });
    expect(file.actions).toEqual(['dismiss']);
    expect(await actionsOf('bank-files', file, desk.bfc2)).toEqual(['approve', 'dismiss']);
    expect(await actionsOf('bank-files', file, desk.auditor)).toEqual([]);
    expect(await approvalsOf(desk.bfc)).toEqual([]);
    expect(await approvalsOf(desk.bfc2)).toMatchObject([
      { id: file.id, path, description: expect.stringContaining('december'), approval: file.approval },
    ]);

    expect(await desk.bfc.attempt(file.approval.approve)).toMatchObject(refusal(403, 'second_person_required'));
    expect(await desk.bfc2.post(file.approval.approve)).toMatchObject({
      status: 'applied',
      approval: null,
      actions: [],
    });
    expect(await approvalsOf(desk.bfc2)).toEqual([]);
  });

  it('is declined by the path given, and is a new request when it is uploaded again', async () => {
    const text = bai2Text({ day: '2026-12-02', lines: [] });
    const { approval: first } = await desk.upload(text);
    expect(await desk.bfc2.post(first.decline, WHY)).toMatchObject({ status: 'dismissed', approval: null });

    const third = await desk.addUser('third', ['bfc']);
    const { approval: second } = await third.post('/v1/bank-files', Buffer.from(text));
    expect(second.askedBy).toBe('third');
    expect(await desk.bfc2.attempt(first.approve)).toMatchObject(refusal(409, 'changed_since_seen'));
    expect(await desk.bfc2.post(second.approve)).toMatchObject({ status: 'applied' });
  });

  it('can be tried again or dismissed once it is set aside', async () => {
    const file = await approved('No bank wrote this.');
    expect([file.status, file.actions.sort()]).toEqual(['set_aside', ['dismiss', 'retry']]);
  });
});

describe('the actions', () => {
  it('of lines, items and matches follow the match and the approval of its documents', async () => {
    const transfer = await desk.transfer(70_000, ['2026-12-01'], '2026-12-03');
    await approved(bai2Text({ day: '2026-12-03', lines: [credit(69_999)] }));
    const [[line], [item]] = [await desk.linesOn('2026-12-03'), await desk.itemsOf(transfer)];
    expect(line.actions.sort()).toEqual(['candidates', 'explain', 'match']);
    expect([item.status, item.actions.sort()]).toEqual(['overdue', ['candidates', 'match']]);
    expect(await actionsOf('bank-lines', line, desk.auditor)).toEqual(['candidates']);

    const match = await desk.bfc.post('/v1/bank-matches', { lineIds: [line.id], itemIds: [item.id], ...WHY });
    expect(match.actions).toEqual(['undo']);
    expect([await actionsOf('bank-lines', line), await actionsOf('expected-items', item)]).toEqual([[], []]);
    await desk.deliver(documentsApproved, transfer.id, { transferId: transfer.id, documentIds: [randomUUID()] });
    expect(await actionsOf('bank-matches', match)).toEqual([]);
  });

  it('of the match of a transfer that moved no money leave out undoing it', async () => {
    const [item] = await desk.itemsOf(await desk.transfer(0, ['2026-12-01'], '2026-12-03'));
    expect(await actionsOf('bank-matches', { id: item.matchId })).toEqual([]);
  });

  it('of a confirmation and of a return end when staff have dealt with them', async () => {
    const unknown = desk.achFile([100]);
    await approved(confirmationText(`${unknown.name},,ACCEPTED,,`));
    const [confirmation] = await desk.bfc.list('/v1/confirmations?status=waiting');
    expect(confirmation.actions).toEqual(['resolve']);
    expect((await desk.bfc.post(`/v1/confirmations/${confirmation.id}/resolve`, WHY)).actions).toEqual([]);

    await approved(returnsText(returnRecords(unknown.entries[0], 'R03')));
    const [returned] = await desk.bfc.list('/v1/ach-returns?status=unmatched');
    expect(returned.actions.sort()).toEqual(['candidates', 'dismiss']);
    expect((await desk.bfc.post(`/v1/ach-returns/${returned.id}/dismiss`, WHY)).actions).toEqual([]);
  });

  it('of an alert leave out sending it while no channel is set, and a role that does not see it', async () => {
    const file = await desk.upload('Nor this.');
    const [alert] = await desk.bfc.list(`/v1/alerts?subjectId=${file.id}`);
    expect(alert.actions).toEqual(['acknowledge']);
    expect(await actionsOf('alerts', alert, await desk.addUser('both', ['auditor', 'banking']))).toEqual([]);
    expect((await desk.bfc.post(`/v1/alerts/${alert.id}/acknowledge`)).actions).toEqual([]);
  });

  describe('of positive pay', () => {
    let warrants;
    beforeAll(() => {
      warrants = new WarrantDesk(desk);
    });

    it('offer a delivered file for rebuilding to BFC, and its content to banking', async () => {
      const [file] = await desk.bfc.list(`/v1/positive-pay-files?q=${(await warrants.issue()).number}`);
      expect([file.status, file.actions]).toEqual(['delivered', ['rebuild']]);
      expect(await actionsOf('positive-pay-files', file, desk.banking)).toEqual(['content']);
    });

    it('never offer to pay a warrant twice, and offer to pay an item whose return has failed', async () => {
      const [twice, altered] = [await warrants.issue(), await warrants.issue()];
      const item = ({ number }) => ({ code: '475', number, amountCents: 99_900 });
      const nextMorning = async (...lines) => approved(bai2Text(await warrants.endDay(lines)));
      const offered = async (warrant) => (await warrants.exceptionsOf(warrant)).map(({ actions }) => actions.sort());
      await nextMorning(item(twice), item(twice), item(altered));
      expect(await offered(altered)).toEqual([['pay', 'return']]);
      await warrants.decide(twice, 'pay');
      expect(await offered(twice)).toEqual([['return'], []]);

      await warrants.decide(altered, 'return');
      expect(await offered(altered)).toEqual([[]]);
      // The money is due back within two banking days.
      for (let days = 0; days < 3; days += 1) await nextMorning();
      expect([await offered(altered), await offered(twice)]).toEqual([[['pay']], [[], []]]);
    });
  });
});
