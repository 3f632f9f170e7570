import { randomUUID } from 'node:crypto';
import { achFileSent, transferMade } from '@fisc/contracts';
import { Vault } from '@fisc/vault';
import { answer, batchHeader, entry, fileOf } from '../../libs/nacha/src/testing/by-position';
import { startFisc } from '../support/fisc';
import { bai2Text } from './bai2-text';

export const WHY = { reason: 'As the bank said on the phone' };
export const credit = (amountCents, more = {}) => ({ code: '165', amountCents, ...more });
export const debit = (amountCents, more = {}) => ({ code: '455', amountCents, ...more });
export const lines = (...rows) => `${rows.join('\r\n')}\r\n`;
export const confirmationText = (...rows) => lines('file_name,trace_number,status,reason,settlement_date', ...rows);

let serial = 0;

/** A returned entry and its addenda, by position. A code from C01 on makes it a notification of change. */
export function returnRecords({ traceNumber, amountCents, accountNumber, kind }, code, correctedData = '') {
  const isChange = code.startsWith('C');
  const sequence = (serial += 1);
  const cents = isChange ? 0 : amountCents;
  const parts = { 7: traceNumber, 36: correctedData, 88: String(sequence).padStart(7, '0') };
  return [
    entry({
      code: kind === 'reversal' ? '26' : '21',
      cents,
      sequence,
      addenda: true,
      parts: { 13: accountNumber.padEnd(17) },
    }),
    answer(isChange ? '98' : '99', code, parts),
  ];
}

/** Under a company ID that is not the state's. */
export const returnsText = (records, secCode = 'PPD') =>
  lines(...fileOf([batchHeader(secCode, { 41: '1555555555' }), ...records]));

/** What staff do with the bank's files. */
export function bankStaff(fisc) {
  async function upload(content, name = 'from-bank') {
    const file = await fisc.bfc.post(`/v1/bank-files?name=${name}`, Buffer.from(content));
    await fisc.settle();
    return file;
  }
  async function apply(content) {
    const file = await upload(content);
    expect(file).toMatchObject({ status: 'applied', cause: null });
    return file;
  }
  return {
    upload,
    apply,
    state: (...statements) => apply(bai2Text(...statements)),
    linesOn: (day) => fisc.bfc.list(`/v1/bank-lines?from=${day}&to=${day}`),
    itemsOf: ({ id }) => fisc.bfc.list(`/v1/expected-items?subjectId=${id}`),
    openAlerts: (code, q?) => fisc.bfc.list(`/v1/alerts?status=open&code=${code}${q ? `&q=${q}` : ''}`),
  };
}

/** Reconciliation alone. The test plays the other services and the bank. */
export async function openBankDesk(options = {}) {
  const fisc = await startFisc({ services: ['reconciliation'], bank: 'manual', ...options });
  const desk = {
    ...fisc,
    ...bankStaff(fisc),

    async transfer(bankAmountCents, settlementDays, expectedOn, id = randomUUID()) {
      const amounts = { netCents: bankAmountCents + 250, transferFeeCents: 250, bankAmountCents };
      const data = { transferId: id, stream: 'card', settlementDays, expectedOn, ...amounts };
      await fisc.deliver(transferMade, id, { ...data, part: 1, parts: 1, lines: [] });
      return { id };
    },

    /** A file that disbursement has not announced yet. Each entry is its cents, or its own fields. */
    achFile(given, { sentOn = '2027-01-04', effectiveDate = '2027-01-06' } = {}) {
      const entries = given.map((each) => {
        const accountNumber = String(5_550_000_000 + (serial += 1));
        return {
          entryId: randomUUID(),
          kind: 'payment',
          disbursementId: randomUUID(),
          traceNumber: String(123_456_780_000_000 + serial),
          effectiveDate,
          accountNumber,
          ...(typeof each === 'number' ? { amountCents: each } : each),
        };
      });
      return { id: randomUUID(), name: `fisc-${(serial += 1)}.ach`, sentOn, entries };
    },

    async announce(file) {
      const { id: fileId, name: fileName, sentOn } = file;
      const entries = file.entries.map(({ accountNumber, ...each }) => {
        return { ...each, accountFingerprint: fisc.provider(Vault).accountFingerprint(accountNumber) };
      });
      const total = (kind) => entries.reduce((sum, each) => sum + (each.kind === kind ? each.amountCents : 0), 0);
      const totals = { entryCount: entries.length, creditCents: total('payment'), debitCents: total('reversal') };
      const head = { fileId, fileName, sentOn, delivery: 'delivered', ...totals };
      await fisc.deliver(achFileSent, fileId, { ...head, part: 1, parts: 1, entries });
      return file;
    },
    send: (given, dates?) => desk.announce(desk.achFile(given, dates)),
  };
  return desk;
}
