import { rowsOf, textOf } from '../api/row';
import { byStatus, type Desk, type Register, type Screen } from './page';

const payments: Register = {
  path: '/payments',
  title: 'Portal payments',
  about: 'What payers have paid. One that breaks a rule is kept as unallocated, since its money has been taken.',
  noun: 'payment',
  name: 'Payment {confirmationNumber}',
  types: ['payment'],
  amount: 'totalCents',
  columns: [
    'confirmationNumber:Confirmation',
    'reference',
    'division',
    'method',
    'paidAt',
    'settlementDay',
    'status',
    'totalCents',
  ],
  views: byStatus({ unallocated: 'Unallocated', refunded: 'Refunded', charged_back: 'Charged back' }),
  filters: ['q', 'division', 'method', 'agency', 'from', 'to'],
  actions: {
    refunds: {
      label: 'Refund',
      says: 'The lines start with all that is left. The convenience fee goes back only if its line stays.',
      when: { status: ['allocated', 'unallocated'] },
      start: ({ lines }) => ({
        lines: rowsOf(lines)
          .filter(({ refundableCents }) => refundableCents !== 0)
          .map(({ chargeId, refundableCents }) => ({ chargeId, amountCents: refundableCents })),
      }),
    },
  },
  panels: ['story'],
  related: [
    { title: 'Refunds', page: '/refunds', query: { paymentId: '{id}' } },
    { title: 'Chargebacks', page: '/chargebacks', query: { paymentId: '{id}' } },
  ],
};

const refunds: Register = {
  path: '/refunds',
  title: 'Refunds',
  about: "A refund is made from its payment's page, and reverses that payment's own shares.",
  noun: 'refund',
  name: 'Refund {reference}',
  types: ['refund'],
  amount: 'amountCents',
  columns: ['reference', 'division', 'agency', 'settlementDay', 'reason', 'createdBy', 'amountCents'],
  filters: ['reference', 'division', 'agency', 'from', 'to'],
};

const chargebacks: Register = {
  ...refunds,
  path: '/chargebacks',
  title: 'Chargebacks',
  about: "Money that a payer's bank has taken back. One that exceeds what was left of its payment is flagged.",
  noun: 'chargeback',
  name: 'Chargeback {reference}',
  types: ['chargeback'],
  columns: ['reference', 'division', 'agency', 'settlementDay', 'reason', 'flagged', 'amountCents'],
  views: [{ label: 'Flagged', query: { flagged: 'true' } }],
};

const transfers: Register = {
  path: '/transfers',
  title: 'Transfers',
  about: "The processor's deposits and withdrawals, one for each close of each stream.",
  noun: 'transfer',
  name: 'Transfer expected {expectedOn}',
  types: ['transfer'],
  amount: 'bankAmountCents',
  columns: [
    'expectedOn:Expected',
    'stream',
    'settlementDays',
    'status',
    'matchedOn',
    'netCents',
    'transferFeeCents',
    'bankAmountCents',
  ],
  views: byStatus({ expected: 'Expected', matched: 'Matched' }),
  filters: ['stream', 'settlementDay', 'from', 'to'],
  present: (row) => ({
    ...row,
    lines: rowsOf(row.lines).map((line) => ({
      kind: line.kind,
      ...line,
      paymentsPath: `/transfer-lines/${textOf(line.id)}`,
    })),
  }),
  related: [{ title: 'CC documents', page: '/cc-documents', query: { transferId: '{id}' } }],
};

const closes: Register = {
  path: '/settlement-closes',
  title: 'Daily closes',
  about: 'Money moves only once the net reaches the minimum, either way. A smaller net is carried to the next close.',
  noun: 'close',
  name: 'Close through {through}',
  columns: ['through', 'stream', 'closedAt', 'outcome', 'transferId', 'carriedInCents', 'activityCents', 'netCents'],
  filters: ['stream', 'from', 'to'],
};

const processingFees: Register = {
  path: '/processing-fees',
  title: 'Processing fees',
  about: 'What the processor took for each day and stream.',
  noun: 'fee',
  name: 'Processing fee {reference}',
  amount: 'amountCents',
  columns: ['reference', 'stream', 'settlementDay', 'statedDay', 'amountCents'],
  filters: ['stream', 'from', 'to'],
};

export const linePayments: Screen = {
  path: '/transfer-lines',
  screen: 'line-payments',
  title: 'Behind a line',
  about: 'The payments, refunds, chargebacks or fees that add up to one line of a CC document.',
  reads: ['/v1/transfer-lines/{id}/payments'],
};

export const paymentsDesk: Desk = { title: 'Portal payments', pages: [payments, refunds, chargebacks] };
export const transfersDesk: Desk = { title: 'Transfers', pages: [transfers, closes, processingFees] };
