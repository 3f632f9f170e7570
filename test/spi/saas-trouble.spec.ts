import { renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { alertsCleared } from '@fisc/contracts';
import { totalLine } from '../../apps/spi/src/testing/total-lines';
import { refusalOf as refusal } from '../support/refusals';
import { at, spiWorld, startSpi } from './spi-world';

let fisc, spi;

beforeAll(async () => {
  fisc = await startSpi('2027-01-19T17:00:00-06:00');
  spi = spiWorld(fisc);
});
afterAll(() => fisc?.stop());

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
    await spi.approve(document);
    await spi.send();
    expect((await reject()).body).toMatchObject({
      status: 'rejected',
      approvedBy: null,
      rejectionReason: 'Fund 3848 is closed',
    });
    expect(refusal(await spi.approve(document))).toEqual([409, 'wrong_state']);
    expect(await spi.alertsOn(document.id)).toMatchObject([{ code: 'cc_document_rejected' }]);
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
    expect(await spi.alertsOn(document.id, alertsCleared)).toHaveLength(1);
    await spi.approve(document);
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
    expect(await spi.alertsOn(file.id)).toMatchObject([
      {
        code: 'saas_cycle_at_risk',
        severity: 'critical',
        message: expect.stringContaining("will miss SAAS's 18:00 cycle of 2027-01-20"),
      },
    ]);
    expect((await act(file, 'hold')).body.status).toBe('held');
    expect((await act(file, 'record-delivery')).body.status).toBe('delivered');
    reconnect();
    expect(await spi.alertsOn(file.id, alertsCleared)).toMatchObject([{ code: 'saas_cycle_at_risk' }]);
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
    expect(await spi.alertsOn(file.id)).toMatchObject([
      { code: 'saas_cycle_missed', message: expect.stringContaining('cycle of 2027-01-19') },
    ]);
  });
});

describe('the proof', () => {
  const itemsOf = async () =>
    (await spi.proof()).flatMap(({ name, items }) => items.map((item) => [name, item.id, item.amountCents]));

  it('balances, with an unsent document in transit', async () => {
    const [document] = await spi.documentsOf(await spi.transfer([totalLine('848', 750)]));
    const checks = await spi.proof('2027-01-20');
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
