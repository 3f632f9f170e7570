import { renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { achConfirmed } from '@fisc/contracts';
import { Settings } from '@fisc/settings';
import { createMessage, encrypt, generateKey } from 'openpgp';
import { batchHeader, entry, fileOf } from '../../libs/nacha/src/testing/by-position';
import { newFolder } from '../support/files';
import { bai2Text } from './bai2-text';
import { credit, lines, openBankDesk, WHY } from './bank-desk';

const LAYOUT = {
  name: 'acknowledgement',
  recordLength: 30,
  records: [
    {
      name: 'header',
      fields: [
        { name: 'mark', from: 1, to: 1, constant: 'H' },
        { name: 'fileName', from: 2, to: 30 },
      ],
    },
    {
      name: 'detail',
      fields: [
        { name: 'mark', from: 1, to: 1, constant: 'D' },
        { name: 'traceNumber', from: 2, to: 16, type: 'digits' },
        { name: 'status', from: 17, to: 20 },
        { name: 'amountCents', from: 21, to: 30, type: 'number' },
      ],
    },
  ],
};

const scratch = newFolder();
let desk;

// As under `fisc serve`, an upload waits for a second person. The bank has its own words for a confirmation.
beforeAll(async () => {
  writeFileSync(join(scratch, 'layout.json'), JSON.stringify(LAYOUT));
  const env = {
    FISC_BANK_UPLOADS_NEED_APPROVAL: 'true',
    FISC_CONFIRMATION_COLUMNS: 'fileName=Input File;traceNumber=Item;status=Result',
    FISC_CONFIRMATION_STATUSES: 'accepted=ACCP;rejected=RJCT;pending=PDNG',
    FISC_CONFIRMATION_LAYOUT: join(scratch, 'layout.json'),
  };
  desk = await openBankDesk({ now: '2027-02-01T10:00:00-06:00', env });
});
afterAll(() => desk.stop());

const statementOf = (day) => bai2Text({ day, lines: [credit(100)] });
const named = (name) => desk.bfc.list(`/v1/bank-files?q=${name}`);
const alertsOf = async ({ id }) => (await desk.bfc.list(`/v1/alerts?subjectId=${id}&status=open`)).map((a) => a.code);
const statusesOf = async ({ id }) =>
  (await desk.events(achConfirmed)).flatMap(({ fileId, verdicts }) =>
    fileId === id ? verdicts.map((v) => v.status) : [],
  );

/** Puts files on the bank's SFTP server, and answers what became of the first. */
async function offer(files) {
  for (const [name, content] of Object.entries(files)) {
    const folder = join(desk.folder, 'bank/from-bank');
    writeFileSync(join(folder, `.${name}`), content);
    renameSync(join(folder, `.${name}`), join(folder, name));
  }
  await desk.settle();
  return (await named(Object.keys(files)[0]))[0];
}

describe('a file on the SFTP server', () => {
  it('is known by its content, and counts once under two names', async () => {
    const text = statementOf('2027-01-04');
    expect(await offer({ 'returns.ach': text })).toMatchObject({
      kind: 'statement',
      source: 'sftp',
      status: 'applied',
    });
    expect(await offer({ 'copy.bai': text })).toBeUndefined();
    expect(await desk.linesOn('2027-01-04')).toHaveLength(1);
  });

  it('that is faulty in its second day applies neither, and keeps no other waiting', async () => {
    const twoDays = bai2Text({ day: '2027-01-05', lines: [credit(1)] }, { day: '2027-01-06', lines: [credit(222)] });
    const faulty = await offer({
      'a-faulty': twoDays.replace('16,165,222', '16,165,223'),
      'b-sound': statementOf('2027-01-07'),
    });
    expect(faulty).toMatchObject({ status: 'set_aside', cause: expect.stringContaining('line 10') });
    expect(await desk.bfc.list('/v1/bank-lines?from=2027-01-05&to=2027-01-07')).toMatchObject([{ day: '2027-01-07' }]);
    expect(await alertsOf(faulty)).toEqual(['bank_file_set_aside']);

    expect(await desk.bfc.post(`/v1/bank-files/${faulty.id}/dismiss`, WHY)).toMatchObject({ status: 'dismissed' });
    await desk.settle();
    expect(await alertsOf(faulty)).toEqual([]);
  });

  it.each([
    ['prose', 'Dear customer,\nour hours change.\n', 'It is not a BAI2 statement'],
    ['binary', Buffer.from([0, 1, 2, 255, 254, 0, 7]), 'It is not a BAI2 statement'],
    ['cut-off', statementOf('2027-01-08').replace(/49,[^]*/, ''), 'line'],
    ['our-own', lines(...fileOf([batchHeader('PPD'), entry()])), 'Is it one of our own?'],
  ])('that is %s is set aside with its cause, and can be looked at', async (name, content, cause) => {
    const file = await offer({ [name]: content });
    expect(file).toMatchObject({ status: 'set_aside', cause: expect.stringContaining(cause) });
    expect(await desk.auditor.request('GET', `/v1/bank-files/${file.id}/records`)).toMatchObject({ status: 200 });
  });

  it('that is encrypted applies on a retry once the key is set, and then only once', async () => {
    const { publicKey, privateKey } = await generateKey({ userIDs: [{ name: 'State' }], format: 'object' });
    const message = await createMessage({ text: statementOf('2027-01-11') });
    const file = await offer({ 'statement.pgp': await encrypt({ message, encryptionKeys: publicKey }) });
    expect(file).toMatchObject({ status: 'set_aside', cause: expect.stringContaining('FISC_PGP_PRIVATE_KEY') });

    desk.provider(Settings).bank.pgpPrivateKey = privateKey.armor();
    const retry = () => desk.bfc.attempt(`/v1/bank-files/${file.id}/retry`);
    expect(await retry()).toMatchObject({ status: 200, body: { status: 'applied', kind: 'statement' } });
    expect(await retry()).toMatchObject({ status: 409 });
    await desk.settle();
    expect([(await desk.linesOn('2027-01-11')).length, await alertsOf(file)]).toEqual([1, []]);
  });
});

describe('an upload', () => {
  it('waits for a second person', async () => {
    const file = await desk.upload(statementOf('2027-01-12'));
    expect(file).toMatchObject({ status: 'awaiting_approval', kind: 'statement' });
    expect([await desk.linesOn('2027-01-12'), await alertsOf(file)]).toEqual([[], ['bank_file_awaits_approval']]);
    expect(await desk.bfc.attempt(`/v1/bank-files/${file.id}/retry`)).toMatchObject({ status: 409 });
    expect(await desk.bfc.attempt(`/v1/bank-files/${file.id}/approve`)).toMatchObject({ status: 403 });
    expect(await desk.bfc2.post(`/v1/bank-files/${file.id}/approve`)).toMatchObject({ status: 'applied' });
    expect(await desk.linesOn('2027-01-12')).toHaveLength(1);
  });

  it("needs nobody once the bank's own copy comes", async () => {
    const text = statementOf('2027-01-13');
    const { id } = await desk.upload(text);
    await offer({ same: text });
    expect(await desk.bfc.get(`/v1/bank-files/${id}`)).toMatchObject({ status: 'applied', source: 'sftp' });
    expect(await alertsOf({ id })).toEqual([]);
  });

  it('waits again when it comes back after being dismissed', async () => {
    const text = statementOf('2027-01-14');
    const { id } = await desk.upload(text);
    await desk.bfc2.post(`/v1/bank-files/${id}/dismiss`, WHY);
    expect(await desk.upload(text)).toMatchObject({ id, status: 'awaiting_approval' });
  });

  it('is refused when it is empty, or comes from another role', async () => {
    expect(await desk.bfc.attempt('/v1/bank-files', Buffer.alloc(0))).toMatchObject({ status: 400 });
    expect(await desk.banking.attempt('/v1/bank-files', Buffer.from('x'))).toMatchObject({ status: 403 });
  });
});

describe("the bank's own confirmation", () => {
  it('is read by mapped headings and words, and a pending row decides nothing', async () => {
    const file = await desk.send([100, 200, 300]);
    const rows = ['ACCP', 'RJCT', 'PDNG'].map((word, i) => `${word};${file.entries[i].traceNumber};${file.name}`);
    await offer({ mapped: lines('Result;Item;Input File', ...rows) });
    expect(await statusesOf(file)).toEqual(['accepted', 'rejected']);
  });

  it('is read by a fixed-width layout', async () => {
    const file = await desk.send([400, 500]);
    const [first, second] = file.entries.map(({ traceNumber }) => traceNumber);
    await offer({ fixed: lines(`H${file.name}`.padEnd(30), `D${first}RJCT0000000400`, `D${second}ACCP0000000500`) });
    expect(await statusesOf(file)).toEqual(['rejected', 'accepted']);
  });

  it('is set aside when its trace numbers stand under an unknown heading', async () => {
    const file = await desk.send([600, 700]);
    const text = lines('Input File,Entry Trace,Result', `${file.name},${file.entries[0].traceNumber},RJCT`);
    expect(await offer({ unmapped: text })).toMatchObject({
      cause: expect.stringContaining('FISC_CONFIRMATION_COLUMNS'),
    });
    expect(await statusesOf(file)).toEqual([]);
  });
});
