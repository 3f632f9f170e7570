import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Calendars } from '@fisc/calendar';
import { achConfirmed, achCorrected, achReturned } from '@fisc/contracts';
import { newId } from '@fisc/database';
import { Vault } from '@fisc/vault';
import { startFisc } from '../support/fisc';
import { total } from '../support/sums';

export const ROUTING = '123456780';
export const WHY = { reason: 'As the test says' };
export const pathOf = ({ id }, verb) => `/v1/disbursements/${id}/${verb}`;

/** A file's batches, read by position and without our own reader. */
export function batchesOf(text) {
  const batches = [];
  for (const record of text.split('\n')) {
    const cut = (start, end) => record.slice(start - 1, end).trim();
    const entries = batches.at(-1)?.entries;
    if (record[0] === '5')
      batches.push({ sec: cut(51, 53), description: cut(54, 63), effective: cut(70, 75), entries: [] });
    if (record[0] === '6')
      entries.push({
        code: cut(2, 3),
        routing: cut(4, 12),
        account: cut(13, 29),
        cents: Number(cut(30, 39)),
        trace: cut(80, 94),
        addenda: '',
      });
    if (record[0] === '7') entries.at(-1).addenda += record.slice(3, 83);
  }
  return batches;
}

/** The disbursement service with its staff. The test plays reconciliation, so the bank answers only when told to. */
export async function openPayOffice(options = {}) {
  const fisc = await startFisc({ services: ['disbursement'], bank: 'manual', ...options });
  const { banking, banking2, agency, bfc, bfc2 } = fisc;
  const inbox = join(fisc.folder, 'bank', 'to-bank');
  let serial = 0;

  const office = {
    ...fisc,
    inbox,
    /** A date and a time in the state's zone. */
    at: (date, time = '09:00') => fisc.moveTo(office.calendars().zone.at(date, time)),
    calendars: () => fisc.provider(Calendars),
    today: () => office.calendars().zone.dateOf(fisc.sandbox.clock.now()),
    /** Moves on by banking days. */
    after: (days, time = '09:00') => office.at(office.calendars().banking.add(office.today(), days), time),

    account: (changes = {}) => ({
      routingNumber: ROUTING,
      accountNumber: String(7_700_000_000 + ++serial),
      type: 'checking',
      ...changes,
    }),
    payeeBody: (changes = {}) => ({
      vendorNumber: `V${String(++serial).padStart(10, '0')}`,
      mailCode: '001',
      name: `Sample Payee ${serial}`,
      kind: 'vendor',
      ...(!('bankAccounts' in changes) && { bankAccount: office.account() }),
      ...changes,
    }),
    enterPayee: (changes = {}) => banking.post('/v1/payees', office.payeeBody(changes)),
    payee: ({ id }) => banking.get(`/v1/payees/${id}`),

    /** An approved payee, without the weeks of its prenote. */
    async readyPayee({ confirmation = 'confirmed', ...changes } = {}) {
      const body = office.payeeBody(changes);
      const { id } = await banking.post('/v1/payees', body);
      await fisc.query(
        'disbursement',
        `
        WITH waived AS (UPDATE payee_accounts SET prenote_status = 'waived' WHERE payee_id = '${id}')
        UPDATE payees SET wait_ends_on = account_entered_on, confirmation = CASE kind WHEN 'vendor' THEN '${confirmation}' END WHERE id = '${id}'`,
      );
      return { ...(await banking2.post(`/v1/payees/${id}/approve`)), accountNumber: body.bankAccount?.accountNumber };
    },

    /** Each line is its cents, or its own fields. */
    claimBody(payee, given, changes = {}) {
      const lines = given.map((line) => ({
        fund: '1000',
        object: '7321',
        invoiceNumber: `INV-${++serial}`,
        ...(typeof line === 'number' ? { amountCents: line } : line),
      }));
      const totalCents = total(lines);
      return { agency: '848', documentNumber: `C${++serial}`, payeeId: payee.id, totalCents, lines, ...changes };
    },
    async release(payee, lines, changes = {}) {
      const { id } = await (changes.agency ? bfc2 : agency).post('/v1/claims', office.claimBody(payee, lines, changes));
      return bfc.post(`/v1/claims/${id}/release`);
    },
    claim: ({ id }) => bfc.get(`/v1/claims/${id}`),

    async cycle() {
      const cycle = await bfc.post('/v1/pay-cycles');
      await fisc.settle();
      return cycle;
    },
    paymentsTo: ({ id }) => bfc.list(`/v1/disbursements?payeeId=${id}`),
    amountsTo: async (payee) => (await office.paymentsTo(payee)).map(({ amountCents }) => amountCents),
    payment: ({ id }) => bfc.get(`/v1/disbursements/${id}`),
    /** One claim, through a cycle, to its payment. */
    async pay(payee, cents, changes = {}) {
      await office.release(payee, [cents], changes);
      await office.cycle();
      return (await office.paymentsTo(payee)).at(-1);
    },

    sentFiles: () =>
      readdirSync(inbox)
        .filter((name) => name.includes('.ach'))
        .sort(),
    lastFile: () => batchesOf(readFileSync(join(inbox, office.sentFiles().at(-1)), 'ascii')),

    /** The newest entry of a payment, or of a payee's prenote. */
    async entryOf({ id }, kind = 'payment') {
      const [entry] = await fisc.query(
        'disbursement',
        `
        SELECT e.* FROM ach_entries e JOIN payee_accounts a ON a.id = e.account_id
        WHERE '${id}' IN (e.disbursement_id, a.payee_id) AND kind = '${kind}' ORDER BY e.id DESC LIMIT 1`,
      );
      return entry;
    },
    answer({ id, fileId }, status = 'accepted', settlesOn = null) {
      const verdicts = [{ entryId: id, status, reason: status === 'rejected' ? 'Bad record' : null, settlesOn }];
      return fisc.deliver(achConfirmed, fileId, { fileId, part: 1, parts: 1, verdicts });
    },
    sendBack: ({ id, amountCents }, code) =>
      fisc.deliver(achReturned, id, { returnId: newId(), entryId: id, code, amountCents, returnedOn: office.today() }),
    correct: ({ id }, code, data) =>
      fisc.deliver(achCorrected, id, {
        correctionId: newId(),
        entryId: id,
        code,
        sealedCorrectedData: fisc.provider(Vault).seal(data.padEnd(29)),
        receivedOn: office.today(),
      }),

    /** One person asks, and a second approves. */
    async askAndApprove(path, body = WHY) {
      const { id } = await bfc.post(path, body);
      const request = await bfc2.post(`/v1/disbursement-requests/${id}/approve`);
      await fisc.settle();
      return request;
    },

    /** The balances that are not zero of a payment's own postings, debits positive. */
    async balancesOf({ id }) {
      const balances = {};
      for (const { debits, credits, amountCents } of await bfc.list(`/v1/journal-entries?disbursementId=${id}`)) {
        for (const account of debits) balances[account] = (balances[account] ?? 0) + amountCents;
        for (const account of credits) balances[account] = (balances[account] ?? 0) - amountCents;
      }
      return Object.fromEntries(Object.entries(balances).filter(([, cents]) => cents !== 0));
    },
    alerts: async (code, { id }) =>
      (await fisc.events({ type: 'disbursement.alert-raised' })).filter(
        (alert) => alert.code === code && alert.subjectId === id,
      ),
    async differences() {
      const { checks } = await bfc.get(`/v1/ops/disbursement/proof?date=${office.today()}`);
      return checks.flatMap((check) => check.items);
    },
  };
  return office;
}
