import { randomUUID } from 'node:crypto';
import { alertsRaised, documentsApproved, documentsCreated, transferAdjusted, transferMade } from '@fisc/contracts';
import { totalLine } from '../../apps/spi/src/testing/total-lines';
import { refusalOf as refusal } from '../support/refusals';
import { sum } from '../support/sums';
import { at, spiWorld, startSpi, transferOf } from './spi-world';

const total = (documents) => sum(documents.map(({ totalCents }) => totalCents));

let fisc, spi;

beforeAll(async () => {
  fisc = await startSpi('2027-01-05T13:00:00-06:00');
  spi = spiWorld(fisc);
});
afterAll(() => fisc?.stop());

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
    expect((await spi.approve(documents[0], fisc.agency)).status).toBe(403);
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
    expect(refusal(await spi.approve(documents[0]))).toEqual([409, 'deposit_not_matched']);
    expect(refusal(await fisc.bfc.attempt('/v1/cc-documents/approve', { transferId }))).toEqual([
      409,
      'deposit_not_matched',
    ]);
    await spi.match(transferId);
    expect(await fisc.bfc.list('/v1/cc-documents?status=suspended&matched=true')).toHaveLength(2);
    const answers = await Promise.all([spi.approve(documents[0]), spi.approve(documents[0], fisc.bfc2)]);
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
    await spi.unmatch(transferId, await spi.match(transferId));
    const overtaken = randomUUID();
    await spi.unmatch(transferId, overtaken);
    await spi.match(transferId, overtaken);
    expect(refusal(await spi.approve(document))).toEqual([409, 'deposit_not_matched']);
  });

  it('takes back an approval that crossed with the undoing of its match', async () => {
    const transferId = await spi.transfer();
    const matchId = await spi.match(transferId);
    await fisc.bfc.post('/v1/cc-documents/approve', { transferId });
    await spi.unmatch(transferId, matchId);
    expect(await spi.statusesOf(transferId)).toEqual(['suspended', 'suspended']);
    expect(await spi.alertsOn(transferId)).toMatchObject([{ code: 'approved_without_match' }]);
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
