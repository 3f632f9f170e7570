import { actionsAt, waitingIn } from '../support/approvals';
import { refusalOf as refusal } from '../support/refusals';
import { spiWorld, startSpi } from './spi-world';

const reason = 'Fund 3848 is closed';
const waiting = waitingIn('spi');

let fisc, spi;
beforeAll(async () => {
  fisc = await startSpi('2027-01-05T09:00:00-06:00');
  spi = spiWorld(fisc);
});
afterAll(() => fisc?.stop());

const newDocument = async () => (await spi.documentsOf(await spi.transfer())).find(({ agency }) => agency === '848');
const pathOf = ({ id }) => `/v1/cc-documents/${id}`;
const offered = (document, user = fisc.bfc) => actionsAt(user, pathOf(document));

it('offers BFC the approval of a document once it is matched, and its rejection once it is sent', async () => {
  const document = await newDocument();
  expect(await offered(document)).toEqual([]);
  await spi.match(document.transferId);
  expect(await offered(document)).toEqual(['approve']);
  await spi.send();
  expect(await offered(document)).toEqual(['approve', 'reject']);
  expect([await offered(document, fisc.agency), await offered(document, fisc.auditor)]).toEqual([[], []]);
  expect((await spi.approve(document)).body.actions).toEqual(['reject']);
});

it('offers the moves of a file until SAAS has it', async () => {
  await newDocument();
  const [file] = await spi.send();
  expect(file.actions.toSorted()).toEqual(['hold', 'record-delivery', 'withdraw']);
  expect(await fisc.bfc.get(`/v1/saas-files/${file.id}`)).toMatchObject({ status: 'delivered', actions: [] });
});

describe('a recoding', () => {
  let document;
  const propose = () =>
    fisc.bfc.post(`${pathOf(document)}/recodings`, { reason, lines: [{ lineNumber: 1, fund: '3849' }] });

  beforeEach(async () => {
    document = await newDocument();
    await spi.send();
    await fisc.bfc.post(`${pathOf(document)}/reject`, { reason });
  });

  it('waits for someone other than its maker', async () => {
    const recoding = await propose();
    const { approval } = recoding;
    expect(recoding).toMatchObject({ actions: ['reject'], approval: { askedBy: 'bfc', askedAt: recoding.createdAt } });
    expect(await waiting(fisc.bfc, recoding)).toEqual([]);
    const [item] = await waiting(fisc.bfc2, recoding);
    expect(item).toMatchObject({ subjectType: 'cc_recoding', agency: '848', approval });
    expect(await actionsAt(fisc.bfc2, item.path)).toEqual(['approve', 'reject']);
    expect(refusal(await fisc.bfc.attempt(approval.approve))).toEqual([403, 'second_person_required']);

    expect(await fisc.bfc2.post(approval.approve)).toMatchObject({ status: 'approved', approval: null, actions: [] });
    expect(await waiting(fisc.bfc2, recoding)).toEqual([]);
    expect(await fisc.bfc.get(pathOf(document))).toMatchObject({ status: 'suspended' });
  });

  it('is offered once at a time, and is declined by the path that it gives', async () => {
    expect(await offered(document)).toEqual(['recodings']);
    const { approval } = await propose();
    expect(await offered(document)).toEqual([]);
    expect(await fisc.bfc2.post(approval.decline, { reason })).toMatchObject({ status: 'rejected', approval: null });
    expect(await offered(document)).toEqual(['recodings']);
  });

  it("is not approved under another's version", async () => {
    const declined = await propose();
    await fisc.bfc2.post(declined.approval.decline, { reason });
    const stale = declined.approval.approve.replace(declined.id, (await propose()).id);
    expect(refusal(await fisc.bfc2.attempt(stale))).toEqual([409, 'changed_since_seen']);
  });
});

it('offers, during a pause, to stop a file that was cleared by mistake', async () => {
  await fisc.query('spi', `INSERT INTO delivery_pauses (reason, paused_at) VALUES ('A restore', now())`);
  await newDocument();
  await spi.send();
  const [{ id, actions }] = await fisc.bfc.list('/v1/ops/spi/waiting-files');
  expect(actions.toSorted()).toEqual(['already-received', 'clear']);
  await fisc.bfc.post(`/v1/saas-files/${id}/hold`, { reason });
  expect((await fisc.bfc.post(`/v1/ops/spi/waiting-files/${id}/clear`, { reason })).actions).toEqual([
    'already-received',
  ]);
});
