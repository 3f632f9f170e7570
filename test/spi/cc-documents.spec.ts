import { randomUUID } from 'node:crypto';
import { renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  alertsCleared,
  alertsRaised,
  depositUnmatched,
  documentsApproved,
  documentsCreated,
  transferAdjusted,
  transferMade,
} from '@fisc/contracts';
import { totalLine } from '../../apps/spi/src/testing/total-lines';
import { startFisc } from '../support/fisc';
import { spiWorld, total, transferOf } from './spi-world';

let fisc, spi;

beforeAll(async () => {
  fisc = await startFisc({
    services: ['spi'],
    now: '2027-01-05T13:00:00-06:00',
    bank: 'manual',
    env: { FISC_LOG_LEVEL: 'silent' },
  });
  spi = spiWorld(fisc);
});
afterAll(() => fisc?.stop());

const at = (record, from, to = from) => record.slice(from - 1, to);
const refusal = ({ status, body }) => [status, body.code];
const approve = ({ id }, user = fisc.bfc) => user.attempt(`/v1/cc-documents/${id}/approve`);
const unmatch = (transferId, matchId) => fisc.deliver(depositUnmatched, transferId, { transferId, matchId });
const alertsOn = async (id, contracts = alertsRaised) =>
  (await fisc.events(contracts.get('spi'))).filter(({ subjectId }) => subjectId === id);
const proof = async (date = '2027-12-31') => (await fisc.auditor.get(`/v1/ops/spi/proof?date=${date}`)).checks;

describe("the Board of Architecture's day", () => {
  let transferId, documents;

  it('becomes two suspended documents of $512.91', async () => {
    transferId = await spi.transfer();
    documents = await spi.documentsOf(transferId);
    expect(documents).toMatchObject([
      { number: 'PORT0000001', agency: '848', status: 'suspended', totalCents: 51000, matchedOn: null },
      { number: 'PORT0000002', agency: '130', status: 'suspended', totalCents: 291 },
    ]);
    const [receipt, fee] = [documents[0].lines[0], documents[1].lines[1]];
    const common = {
      lineNumber: expect.any(Number),
      transferLineId: expect.any(String),
      paymentsPath: expect.any(String),
    };
    expect(receipt).toEqual({
      ...common,
      kind: 'receipt',
      agency: '848',
      fund: '3848',
      revenueSource: '41415',
      subRevenue: '1E',
      amountCents: 6000,
    });
    expect(fee).toEqual({
      ...common,
      kind: 'processing_fee',
      agency: '130',
      fund: '3126',
      object: '61690',
      vendorCode: 'V0001819500',
      amountCents: -1159,
    });
    expect(await fisc.events(documentsCreated)).toMatchObject([
      { transferId, documents: [{ totalCents: 51000 }, { totalCents: 291 }] },
    ]);
  });

  it('shows an agency only its own, and lets it approve nothing', async () => {
    expect(await fisc.agency.list('/v1/cc-documents')).toEqual([documents[0]]);
    expect(await fisc.agency.list('/v1/cc-documents?agency=130')).toEqual([]);
    expect((await fisc.agency.request('GET', `/v1/cc-documents/${documents[1].id}`)).status).toBe(404);
    expect((await fisc.agency.request('GET', '/v1/saas-files')).status).toBe(403);
    expect((await approve(documents[0], fisc.agency)).status).toBe(403);
  });

  it('goes to SAAS unapproved at 17:00, with blank dates', async () => {
    await fisc.moveTo('2027-01-05T16:59:59-06:00');
    expect(spi.saasNames()).toEqual([]);
    await fisc.moveTo('2027-01-05T17:00:00-06:00');
    expect(spi.saasNames()).toEqual(['CC-20270105-000001.txt']);
    const records = spi.saasRecords('CC-20270105-000001.txt');
    expect(records.map((record) => record[0] + record.length).join(' ')).toBe(
      'B500 D500 L500 L500 B500 D500 L500 L500 L500',
    );
    const [batch, document, receipt, , , fees, , processing] = records;
    expect([at(batch, 1, 16), at(batch, 39, 68)]).toEqual(['B CC  848 000001', '0000000005100{000001      0001']);
    expect(at(document, 17, 67)).toBe(`CC  848 PORT0000001 CC848PORT0000001${' '.repeat(13)}01`);
    expect([at(document, 77, 102), at(fees, 89, 102)]).toEqual(['CARD 0104   0000000005100{', '0000000000029A']);
    expect([at(receipt, 37, 45), at(receipt, 56, 62), at(receipt, 80, 94)]).toEqual([
      '013848848',
      '414151E',
      '00000000006000I',
    ]);
    expect([at(processing, 56, 60), at(processing, 80, 94), at(processing, 136, 146)]).toEqual([
      '61690',
      '00000000001159D',
      'V0001819500',
    ]);
    expect(await spi.statusesOf(transferId)).toEqual(['suspended', 'suspended']);
  });

  it('can be downloaded, and read by field', async () => {
    const [file] = await fisc.auditor.list(`/v1/saas-files?documentId=${documents[0].id}`);
    expect(file).toMatchObject({
      kind: 'documents',
      status: 'delivered',
      documentCount: 2,
      totalCents: 51291,
      cycleAt: '2027-01-06T00:00:00.000Z',
    });
    expect(await fisc.bfc.get(`/v1/saas-files/${file.id}/download`)).toBe(`${spi.saasRecords(file.name).join('\n')}\n`);
    expect(await fisc.bfc.get(`/v1/saas-files/${file.id}/records?limit=1&cursor=2`)).toMatchObject({
      data: [{ line: 3, type: 'line', fields: { fund: '3848', amountCents: 6000 } }],
      nextCursor: '3',
    });
  });

  it('can be approved only once the deposit is matched, and only once', async () => {
    expect(refusal(await approve(documents[0]))).toEqual([409, 'deposit_not_matched']);
    expect(refusal(await fisc.bfc.attempt('/v1/cc-documents/approve', { transferId }))).toEqual([
      409,
      'deposit_not_matched',
    ]);
    await spi.match(transferId);
    expect(await fisc.bfc.list('/v1/cc-documents?status=suspended&matched=true')).toHaveLength(2);
    const answers = await Promise.all([approve(documents[0]), approve(documents[0], fisc.bfc2)]);
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 409]);
    const { data } = await fisc.bfc.post('/v1/cc-documents/approve', { transferId });
    expect(data).toMatchObject([{ id: documents[1].id, status: 'approved', matchedOn: '2027-01-06' }]);
    expect(await fisc.events(documentsApproved)).toEqual(
      documents.map(({ id }) => ({ transferId, documentIds: [id] })),
    );
  });

  it('is released by the next approval file, which holds no document', async () => {
    await fisc.moveTo('2027-01-06T16:59:00-06:00');
    expect(await spi.statusesOf(transferId)).toEqual(['approved', 'approved']);
    await fisc.moveTo('2027-01-08T18:00:00-06:00');
    expect(await spi.statusesOf(transferId)).toEqual(['released', 'released']);
    expect(spi.saasNames()).toEqual(['APPROVALS-20270106-000002.txt', 'CC-20270105-000001.txt']);
    expect(spi.saasRecords(spi.saasNames()[0]).map((record) => at(record, 1, 44))).toEqual([
      'A CC  848 000001CC  848 PORT0000001 20270105',
      'A CC  130 000002CC  130 PORT0000002 20270105',
    ]);
    expect(await fisc.events(alertsRaised.get('spi'))).toEqual([]);
  });
});

describe('events in any order', () => {
  it('waits for every part, starts a new document past 99 lines, and ignores repeats', async () => {
    const lines = Array.from({ length: 200 }, (_, i) => totalLine('848', i + 1, { project: `P${i}` }));
    const transfer = { ...transferOf(lines), parts: 2 };
    const deliver = (part) =>
      fisc.deliver(transferMade, transfer.transferId, {
        ...transfer,
        part,
        lines: lines.slice(part * 100 - 100, part * 100),
      });
    await deliver(2);
    await deliver(2);
    expect(await spi.documentsOf(transfer.transferId)).toEqual([]);
    for (const part of [1, 1, 2]) await deliver(part);
    const documents = await spi.documentsOf(transfer.transferId);
    expect(documents.map((document) => document.lines.length)).toEqual([99, 99, 2]);
    expect(total(documents)).toBe(20100);
  });

  it('takes a match before its documents, and sends an early approval behind them, over a holiday', async () => {
    await fisc.moveTo('2027-01-16T13:00:00-06:00');
    const transfer = transferOf([totalLine('848', -1250, { kind: 'refund' })]);
    const { transferId } = transfer;
    await spi.match(transferId);
    await fisc.deliver(transferMade, transferId, transfer);
    await fisc.bfc.post('/v1/cc-documents/approve', { transferId });
    await fisc.moveTo('2027-01-19T17:00:00-06:00');
    const files = await fisc.bfc.list('/v1/saas-files?from=2027-01-16');
    expect(files.map(({ name }) => name.slice(0, -11))).toEqual(['CC-20270119', 'APPROVALS-20270119']);
    expect(at(spi.saasRecords(files[0].name)[1], 89, 102)).toBe('0000000000125}');
    expect(await spi.statusesOf(transferId)).toEqual(['released']);
  });

  it('refuses approval after an undone match, even where the undoing comes first', async () => {
    const transferId = await spi.transfer();
    const [document] = await spi.documentsOf(transferId);
    await unmatch(transferId, await spi.match(transferId));
    const overtaken = randomUUID();
    await unmatch(transferId, overtaken);
    await spi.match(transferId, overtaken);
    expect(refusal(await approve(document))).toEqual([409, 'deposit_not_matched']);
  });

  it('takes back an approval that crossed with the undoing of its match', async () => {
    const transferId = await spi.transfer();
    const matchId = await spi.match(transferId);
    await fisc.bfc.post('/v1/cc-documents/approve', { transferId });
    await unmatch(transferId, matchId);
    expect(await spi.statusesOf(transferId)).toEqual(['suspended', 'suspended']);
    expect(await alertsOn(transferId)).toMatchObject([{ code: 'approved_without_match' }]);
  });

  it('makes one zero-sum document for an adjustment, of which an agency sees its own lines', async () => {
    const transferId = await spi.transfer([totalLine('130', 6000)]);
    const lines = [totalLine('130', -6000, { kind: 'adjustment' }), totalLine('848', 6000, { kind: 'adjustment' })];
    const adjustment = { adjustmentId: randomUUID(), transferId, lines };
    await fisc.deliver(transferAdjusted, transferId, adjustment);
    await fisc.deliver(transferAdjusted, transferId, adjustment);
    expect((await spi.documentsOf(transferId)).map(({ totalCents }) => totalCents)).toEqual([6000, 0]);
    expect(await fisc.agency.list(`/v1/cc-documents?transferId=${transferId}`)).toMatchObject([
      { lines: [{ agency: '848', amountCents: 6000 }] },
    ]);
  });
});

describe('a document that SAAS rejects', () => {
  let transferId, document;
  const reject = () => fisc.bfc.attempt(`/v1/cc-documents/${document.id}/reject`, { reason: 'Fund 3848 is closed' });
  const recode = (lines) =>
    fisc.bfc.attempt(`/v1/cc-documents/${document.id}/recodings`, { reason: 'New fund', lines });

  it('must have been sent, and loses its approval', async () => {
    transferId = await spi.transfer();
    [document] = await spi.documentsOf(transferId);
    expect(refusal(await reject())).toEqual([409, 'not_sent']);
    expect(refusal(await recode([]))).toEqual([409, 'wrong_state']);
    await spi.match(transferId);
    await approve(document);
    await spi.send();
    expect((await reject()).body).toMatchObject({
      status: 'rejected',
      approvedBy: null,
      rejectionReason: 'Fund 3848 is closed',
    });
    expect(refusal(await approve(document))).toEqual([409, 'wrong_state']);
    expect(await alertsOn(document.id)).toMatchObject([{ code: 'cc_document_rejected' }]);
  });

  it.each([
    [[{ lineNumber: 1, amountCents: 1 }], 400, 'malformed'],
    [[{ lineNumber: 1, fund: '38490' }], 400, 'malformed'],
    [[{ lineNumber: 3, fund: '3849' }], 422, 'unknown_line'],
    [[{ lineNumber: 1 }, { lineNumber: 1 }], 422, 'repeated_line'],
    [[{ lineNumber: 1, object: '61690' }], 422, 'invalid_coding'],
    [[{ lineNumber: 1, revenueSource: null }], 422, 'invalid_coding'],
    [[{ lineNumber: 1, revenueSource: null, subRevenue: null, object: '61690' }], 422, 'invalid_coding'],
  ])('refuses the recoding %j', async (lines, status, code) => {
    expect(refusal(await recode(lines))).toEqual([status, code]);
  });

  it('is recoded with a second person, and goes again with its number and total, in no second CC file', async () => {
    const mistaken = (await recode([{ lineNumber: 1, fund: '9999' }])).body;
    expect(refusal(await recode([]))).toEqual([409, 'recoding_pending']);
    await fisc.bfc2.post(`/v1/cc-recodings/${mistaken.id}/reject`, { reason: 'No such fund' });
    const recoding = (await recode([{ lineNumber: 1, fund: '3849', subRevenue: null }])).body;
    expect(await fisc.bfc.list('/v1/cc-recodings?status=pending')).toMatchObject([
      { lines: [{ before: { fund: '3848' }, after: { fund: '3849' } }] },
    ]);
    expect(refusal(await fisc.bfc.attempt(`/v1/cc-recodings/${recoding.id}/approve`))).toEqual([
      403,
      'second_person_required',
    ]);
    expect(await spi.send()).toEqual([]);

    await fisc.bfc2.post(`/v1/cc-recodings/${recoding.id}/approve`);
    const files = await spi.send();
    expect(files).toMatchObject([{ kind: 'recoded', name: expect.stringMatching(/^RECODED-/), totalCents: 51000 }]);
    const [, header, first, second] = spi.saasRecords(files[0].name);
    expect([at(header, 25, 35), at(first, 39, 42), at(first, 56, 62), at(second, 39, 42)]).toEqual([
      document.number,
      '3849',
      '41415  ',
      '3848',
    ]);
    expect(await alertsOn(document.id, alertsCleared)).toHaveLength(1);
    await approve(document);
    await spi.send();
    expect(await spi.statusesOf(transferId)).toEqual(['released', 'suspended']);
  });

  it('is set aside when the layout cannot hold it, and the others go', async () => {
    const id = await spi.transfer([totalLine('848', 100, { fund: '38480' }), totalLine('601', 900)]);
    expect(await spi.send()).toMatchObject([{ documentCount: 1, totalCents: 900 }]);
    [document] = await spi.documentsOf(id);
    expect(document).toMatchObject({ status: 'rejected', rejectionReason: expect.stringContaining('fund: "38480"') });
    await fisc.bfc2.post(`/v1/cc-recodings/${(await recode([{ lineNumber: 1, fund: '3848' }])).body.id}/approve`);
    expect(await spi.send()).toMatchObject([{ kind: 'documents', totalCents: 100 }]);
  });

  it('leaves every document in exactly one CC file', async () => {
    const records = spi
      .saasNames()
      .filter((name) => name.startsWith('CC'))
      .flatMap(spi.saasRecords);
    const numbers = records.filter((record) => record[0] === 'D').map((record) => at(record, 25, 35));
    expect(numbers.sort()).toEqual((await fisc.bfc.list('/v1/cc-documents')).map(({ number }) => number));
  });
});

describe('when SAAS cannot be reached', () => {
  const act = (file, verb) =>
    fisc.bfc.attempt(
      `/v1/saas-files/${file.id}/${verb}`,
      verb === 'release' ? undefined : { reason: 'Agreed with SAAS' },
    );
  const cutOff = () => renameSync(spi.saasFolder, `${spi.saasFolder}-away`);
  const reconnect = () => renameSync(`${spi.saasFolder}-away`, spi.saasFolder);

  /** A file of its name is already there, so nobody knows whose it is. */
  async function unknownFile() {
    cutOff();
    const [file] = await spi.send();
    await act(file, 'hold');
    reconnect();
    writeFileSync(join(spi.saasFolder, file.name), 'x');
    await act(file, 'release');
    await fisc.settle();
    rmSync(join(spi.saasFolder, file.name));
    expect((await fisc.bfc.get(`/v1/saas-files/${file.id}`)).status).toBe('unknown');
    return file;
  }

  it('alerts before the 18:00 cycle, and staff deliver by hand', async () => {
    const transferId = await spi.transfer();
    cutOff();
    await fisc.moveTo('2027-01-20T17:30:00-06:00');
    const [file] = await fisc.bfc.list('/v1/saas-files?status=ready');
    expect(await alertsOn(file.id)).toMatchObject([
      {
        code: 'saas_cycle_at_risk',
        severity: 'critical',
        message: expect.stringContaining("will miss SAAS's 18:00 cycle of 2027-01-20"),
      },
    ]);
    expect((await act(file, 'hold')).body.status).toBe('held');
    expect((await act(file, 'record-delivery')).body.status).toBe('delivered');
    reconnect();
    expect(await alertsOn(file.id, alertsCleared)).toMatchObject([{ code: 'saas_cycle_at_risk' }]);
    expect(spi.saasNames()).not.toContain(file.name);
    expect((await spi.documentsOf(transferId))[0].sentAt).toBe('2027-01-20T23:30:00.000Z');
    expect(refusal(await act(file, 'withdraw'))).toEqual([409, 'wrong_state']);
  });

  it('sends nothing more about an unknown file until staff answer', async () => {
    const transferId = await spi.transfer();
    await spi.match(transferId);
    await fisc.bfc.post('/v1/cc-documents/approve', { transferId });
    const lost = await unknownFile();
    expect(await spi.send()).toEqual([]);
    expect((await act(lost, 'withdraw')).body.status).toBe('withdrawn');

    const arrived = await unknownFile();
    expect(arrived).toMatchObject({ kind: 'documents', totalCents: 51291 });
    expect(await spi.statusesOf(transferId)).toEqual(['approved', 'approved']);
    await act(arrived, 'record-delivery');
    await fisc.settle();
    expect(await spi.statusesOf(transferId)).toEqual(['released', 'released']);
  });

  it('alerts when a file is made after the cycle that it was due for', async () => {
    const transferId = await spi.transfer();
    await fisc.query(
      'spi',
      `UPDATE cc_documents SET queued_at = '2027-01-19T13:00-06' WHERE transfer_id = '${transferId}'`,
    );
    const [file] = await spi.send();
    expect(await alertsOn(file.id)).toMatchObject([
      { code: 'saas_cycle_missed', message: expect.stringContaining('cycle of 2027-01-19') },
    ]);
  });
});

describe('the proof', () => {
  const itemsOf = async () =>
    (await proof()).flatMap(({ name, items }) => items.map((item) => [name, item.id, item.amountCents]));

  it('balances, with an unsent document in transit', async () => {
    const [document] = await spi.documentsOf(await spi.transfer([totalLine('848', 750)]));
    const checks = await proof('2027-01-20');
    expect(checks.map(({ differenceCents }) => differenceCents)).toEqual([0, 0, 0]);
    expect(checks.flatMap(({ inTransit }) => inTransit)).toMatchObject([{ id: document.id, amountCents: 750 }]);
  });

  it('names an altered line, and a dropped document', async () => {
    const transferId = await spi.transfer();
    const [file] = await spi.send();
    const [{ id }] = await spi.documentsOf(transferId);
    await fisc.query('spi', `UPDATE cc_lines SET amount_cents = 6001 WHERE document_id = '${id}' AND line_number = 1`);
    expect(await itemsOf()).toEqual([['cc_document_lines', id, 1]]);
    await fisc.query('spi', `DELETE FROM cc_lines WHERE document_id = '${id}'`);
    await fisc.query('spi', `DELETE FROM cc_documents WHERE id = '${id}'`);
    expect(await itemsOf()).toEqual([
      ['cc_document_totals', transferId, -51000],
      ['saas_files', file.id, -51000],
    ]);
  });
});
