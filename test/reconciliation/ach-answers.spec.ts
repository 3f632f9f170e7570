import { achConfirmationRecorded, achConfirmed, achCorrected, achFileWithdrawn, achReturned } from '@fisc/contracts';
import { Vault } from '@fisc/vault';
import { refusal } from '../support/refusals';
import { confirmationText, debit, lines, openBankDesk, returnRecords, returnsText, WHY } from './bank-desk';

let desk;

// Files are sent on Monday 2027-01-04, and settle on the 6th.
beforeAll(async () => {
  desk = await openBankDesk({ now: '2027-01-04T20:00:00-06:00' });
});
afterAll(() => desk.stop());

const confirm = (...rows) => desk.apply(confirmationText(...rows));
const verdictsOn = async ({ id }) =>
  (await desk.events(achConfirmed)).filter(({ fileId }) => fileId === id).flatMap(({ verdicts }) => verdicts);
const statusesOf = async (file) => (await verdictsOn(file)).map(({ status }) => status);
const expectedOf = async (subject) => (await desk.itemsOf(subject)).map((item) => [item.expectedOn, item.amountCents]);

describe('a confirmation', () => {
  it('of a whole file covers each entry, however the bank writes its name', async () => {
    const file = await desk.send([100, 200]);
    await confirm(`inbox/${file.name.toUpperCase()}.pgp,,accepted,,2027-01-06`);
    expect(await verdictsOn(file)).toEqual(
      file.entries.map(({ entryId }) => ({ entryId, status: 'accepted', reason: null, settlesOn: '2027-01-06' })),
    );
  });

  it("rejects single records of an accepted file, whose money the statement then won't show", async () => {
    const file = await desk.send([300, 400]);
    await confirm(`${file.name},,ACCEPTED,,`, `${file.name},${file.entries[1].traceNumber},REJECTED,Bad account,`);
    expect(await verdictsOn(file)).toMatchObject([
      { status: 'accepted' },
      { status: 'rejected', reason: 'Bad account' },
    ]);
    expect(await expectedOf(file)).toEqual([['2027-01-06', -300]]);
  });

  it('can name trace numbers alone, and move the settlement', async () => {
    const file = await desk.send([500]);
    await confirm(`,${file.entries[0].traceNumber},ACCEPTED,,2027-01-07`);
    expect(await expectedOf(file)).toEqual([['2027-01-07', -500]]);
    expect(await desk.openAlerts('settlement_date_moved', file.name)).toHaveLength(1);
  });

  it('is passed on once when it is repeated, and never when it contradicts the first', async () => {
    const file = await desk.send([600]);
    await confirm(`${file.name},,ACCEPTED,,`);
    expect((await confirm(`${file.name},,ACCEPTED,Again,`)).summary).toBe('1 repeated');
    await confirm(`${file.name},,REJECTED,Duplicate file,`);
    expect([await statusesOf(file), await expectedOf(file)]).toEqual([['accepted'], [['2027-01-06', -600]]]);

    const [{ subjectId }] = await desk.openAlerts('confirmation_disagrees', file.name);
    expect(await desk.bfc.post(`/v1/confirmations/${subjectId}/resolve`, WHY)).toMatchObject({ disputedCents: 600 });
    await desk.settle();
    expect(await desk.openAlerts('confirmation_disagrees', file.name)).toEqual([]);
  });

  it.each([
    ['a trace number that was not sent', () => '999999990000001,ACCEPTED,,', 'was not in the file'],
    ['another amount', (trace) => `${trace},ACCEPTED,7.01,`, 'for $7.01, but was sent for $7.00'],
    ['a date before the file', (trace) => `${trace},ACCEPTED,7.00,2027-01-01`, 'before it was sent'],
  ])('is disputed for %s', async (_, rowOf, cause) => {
    const file = await desk.send([700]);
    const header = 'file_name,trace_number,status,amount,settlement_date';
    await desk.apply(lines(header, `${file.name},${rowOf(file.entries[0].traceNumber)}`));
    expect(await statusesOf(file)).toEqual([]);
    expect(await desk.bfc.list(`/v1/confirmations?achFileId=${file.id}`)).toMatchObject([
      { status: 'disputed', disputes: [expect.stringContaining(cause)] },
    ]);
  });

  it.each([
    ['contradicts itself', ['NAME,,REJECTED,,', 'NAME,TRACE,ACCEPTED,,'], 'row 3: It contradicts row 2'],
    ['has an unknown status', ['NAME,TRACE,ACCEPTED,,', 'NAME,,MAYBE,,'], 'row 3, status'],
    ['has a date that does not exist', ['NAME,,ACCEPTED,,2027-02-30'], 'row 2'],
  ])('is set aside whole when it %s', async (_, rows, cause) => {
    const file = await desk.send([800]);
    const text = confirmationText(...rows)
      .replaceAll('NAME', file.name)
      .replace('TRACE', file.entries[0].traceNumber);
    expect(await desk.upload(text)).toMatchObject({ status: 'set_aside', cause: expect.stringContaining(cause) });
    expect(await statusesOf(file)).toEqual([]);
  });

  it('waits for the news of its file', async () => {
    const file = desk.achFile([900]);
    expect((await confirm(`${file.name},,ACCEPTED,,`)).summary).toBe('1 ACH file not known yet');
    await desk.announce(file);
    expect(await statusesOf(file)).toEqual(['accepted']);
  });

  it('is disputed when it accepts a withdrawn file', async () => {
    const file = await desk.send([1000]);
    await desk.deliver(achFileWithdrawn, file.id, { fileId: file.id });
    await confirm(`${file.name},,ACCEPTED,,`);
    expect([await statusesOf(file), await expectedOf(file)]).toEqual([[], []]);
    expect(await desk.openAlerts('confirmation_disagrees', file.name)).toHaveLength(1);
  });

  it('that rejects after the bank took the money makes a credit expected', async () => {
    const file = await desk.send([1100, 1201]);
    await desk.state({ day: '2027-01-04', lines: [debit(2301)] });
    await confirm(`${file.name},${file.entries[0].traceNumber},REJECTED,,`);
    expect(await expectedOf(file)).toEqual([
      ['2027-01-06', -2301],
      ['2027-01-04', 1100],
    ]);
  });
});

describe('a return', () => {
  const passedOn = async ({ entryId }, contract = achReturned) =>
    (await desk.events(contract)).filter((event) => event.entryId === entryId);
  async function sendBack(entry, code = 'R02') {
    const { id } = await desk.apply(returnsText(returnRecords(entry, code)));
    return (await desk.bfc.list(`/v1/ach-returns?bankFileId=${id}`))[0];
  }

  it.each([
    ['payment', 2100, [['2027-01-06', 2100]]],
    ['reversal', 2200, [['2027-01-06', -2200]]],
    ['prenote', 0, []],
  ])('of a %s is passed on under any company ID, and its money is expected', async (kind, amountCents, expected) => {
    const [entry] = (await desk.send([{ kind, amountCents }])).entries;
    const returned = await sendBack(entry);
    expect(await passedOn(entry)).toMatchObject([{ code: 'R02', amountCents, returnedOn: '2027-01-04' }]);
    expect(await expectedOf(returned)).toEqual(expected);
    expect(returned.maskedAccount).toBe(`****${entry.accountNumber.slice(-4)}`);
  });

  it('is read from a fragment, and counts once in whatever file it comes again', async () => {
    const [entry] = (await desk.send([2300])).entries;
    const records = returnRecords(entry, 'R03');
    expect((await desk.apply(lines(...records))).warnings).not.toEqual([]);
    await desk.apply(returnsText(records));
    expect(await sendBack(entry, 'R03')).toMatchObject({ status: 'repeated' });
    expect(await sendBack(entry, 'R04')).toMatchObject({ status: 'unmatched', cause: 'already_returned' });
    expect(await passedOn(entry)).toHaveLength(1);
  });

  it('is matched by its own line, and not by that of an equal deposit', async () => {
    const transfer = await desk.transfer(2400, ['2027-01-04'], '2027-01-06');
    const returned = await sendBack((await desk.send([2400])).entries[0]);
    await desk.state({ day: '2027-01-06', lines: [{ code: '257', amountCents: 2400 }] });
    const statuses = [...(await desk.itemsOf(returned)), ...(await desk.itemsOf(transfer))].map((item) => item.status);
    expect(statuses).toEqual(['matched', 'overdue']);
  });

  it('can come before the news of its file', async () => {
    const file = desk.achFile([2500]);
    const { bankFileId } = await sendBack(file.entries[0]);
    await desk.announce(file);
    expect(await passedOn(file.entries[0])).toHaveLength(1);
    expect(await desk.bfc.list(`/v1/alerts?subjectId=${bankFileId}`)).toMatchObject([{ status: 'closed' }]);
  });

  it.each([
    ['trace number', { traceNumber: '999999990000002' }],
    ['account', { accountNumber: '1112223334' }],
  ])('with another %s waits for staff, who can give it to a candidate', async (_, changes) => {
    const [entry, stranger] = (await desk.send([2600, 2600])).entries;
    const { id, status, cause } = await sendBack({ ...entry, ...changes });
    expect([status, cause, await passedOn(entry)]).toEqual(['unmatched', 'no_entry', []]);
    expect((await desk.bfc.get(`/v1/ach-returns/${id}/candidates`)).data).toMatchObject([{ id: entry.entryId }]);
    expect((await desk.bfc.get(`/v1/ach-returns/${id}`)).actions).toContain('match');
    const give = ({ entryId }) => desk.bfc.attempt(`/v1/ach-returns/${id}/match`, { entryId, ...WHY });
    expect(await give(stranger)).toMatchObject(refusal(422, 'not_a_candidate'));
    expect([(await give(entry)).status, (await give(entry)).status]).toEqual([200, 409]);
    expect(await passedOn(entry)).toHaveLength(1);
  });

  it('with another amount has no candidate, and can be dismissed', async () => {
    const [entry] = (await desk.send([2700])).entries;
    const { id } = await sendBack({ ...entry, amountCents: 2701 });
    expect((await desk.bfc.get(`/v1/ach-returns/${id}/candidates`)).data).toEqual([]);
    expect(await desk.bfc.post(`/v1/ach-returns/${id}/dismiss`, WHY)).toMatchObject({ status: 'dismissed' });
  });

  it('goes to staff when it fits several entries, or one that was rejected', async () => {
    const [entry] = (await desk.send([2800])).entries;
    await desk.send([{ amountCents: 2800, traceNumber: entry.traceNumber, accountNumber: entry.accountNumber }]);
    expect(await sendBack(entry)).toMatchObject({ cause: 'several_entries' });
    const file = await desk.send([2900]);
    await confirm(`${file.name},,REJECTED,,`);
    expect(await sendBack(file.entries[0])).toMatchObject({ cause: 'entry_not_sent' });
  });

  it('that is a notification of change is passed on sealed', async () => {
    const [entry] = (await desk.send([3000])).entries;
    const file = await desk.apply(returnsText(returnRecords(entry, 'C01', '9876543210'), 'COR'));
    const [correction] = await passedOn(entry, achCorrected);
    expect(desk.provider(Vault).open(correction.sealedCorrectedData).trim()).toBe('9876543210');
    const shown = [
      correction,
      await desk.bfc.list(`/v1/bank-files/${file.id}/records`),
      await desk.bfc.list('/v1/ach-returns'),
    ];
    expect(JSON.stringify(shown)).not.toMatch(new RegExp(`9876543210|${entry.accountNumber}`));
    expect(await passedOn(entry)).toEqual([]);
  });
});

it('raises an alert the next morning for a late confirmation, and for one of an unknown file', async () => {
  const [late, recorded] = [await desk.send([4000]), await desk.send([4100])];
  await confirm('never-sent.ach,,ACCEPTED,,');
  await desk.moveTo('2027-01-05T09:00:00-06:00');
  expect(await desk.openAlerts('confirmation_disagrees', 'never-sent.ach')).toHaveLength(1);
  for (const { name } of [late, recorded]) expect(await desk.openAlerts('confirmation_late', name)).toHaveLength(1);

  await confirm(`${late.name},,ACCEPTED,,`);
  const verdicts = [{ entryId: recorded.entries[0].entryId, status: 'rejected', reason: 'By phone', settlesOn: null }];
  await desk.deliver(achConfirmationRecorded, recorded.id, { fileId: recorded.id, part: 1, parts: 1, verdicts });
  for (const { name } of [late, recorded]) expect(await desk.openAlerts('confirmation_late', name)).toEqual([]);
  expect([await statusesOf(late), await expectedOf(recorded)]).toEqual([['accepted'], []]);
});
