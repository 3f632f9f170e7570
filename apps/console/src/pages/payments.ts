import { rowsOf, textOf } from '../api/row';
import { byStatus, type Desk, queue, type Register, type Screen, secondPerson } from './page';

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
  views: [
    queue('Unallocated', { status: 'unallocated' }, 'Unallocated portal payments', 'allocate'),
    ...byStatus({ refunded: 'Refunded', charged_back: 'Charged back', voided: 'Never charged' }),
  ],
  filters: ['q', 'division', 'method', 'agency', 'from', 'to'],
  actions: {
    allocate: {
      label: 'Allocate',
      says: 'The money leaves suspense for the funds of these charges. The lines must add up to the payment.',
      rank: 'next',
      start: ({ division, lines }) => ({ division, lines }),
    },
    void: {
      label: 'Never charged',
      says: 'Only for a payment whose money the processor never took. A second person must agree.',
      isDestructive: true,
    },
    refunds: {
      label: 'Refund',
      says: 'The lines start with all that is left. The convenience fee goes back only if its line stays.',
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
    { title: 'Voids', page: '/payment-voids', query: { paymentId: '{id}' } },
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

const voids: Register = {
  path: '/payment-voids',
  title: 'Voids',
  about: 'Unallocated payments that are said never to have been charged. A second person must agree.',
  noun: 'void',
  name: 'Void of {reference}',
  amount: 'amountCents',
  columns: ['reference', 'paymentId', 'reason', 'status', 'createdBy:Asked by', 'createdAt:Asked', 'amountCents'],
  views: [
    queue('To approve', { status: 'pending' }, 'Voids of payments to approve', 'approve'),
    ...byStatus({ approved: 'Approved', rejected: 'Turned down' }),
  ],
  actions: secondPerson('The payment is taken out of suspense, and the bank is no longer expected to show its money.'),
};

const fiscalYears: Register = {
  path: '/fiscal-years',
  title: 'Retention',
  about: "A fiscal year's payments are kept until it is old enough and has been marked audited.",
  noun: 'fiscal year',
  name: 'Fiscal year {year}',
  key: 'year',
  columns: ['year', 'firstDay', 'lastDay', 'keptUntil', 'auditedAt', 'auditedBy', 'purgedAt'],
  actions: {
    'mark-audited': { label: 'Mark audited', says: 'Only a second person can then purge the year.' },
    purge: {
      label: 'Purge',
      says: "The year's payments are removed for good. Its transfers and CC documents stay.",
      isDestructive: true,
      showsAnswer: true,
    },
  },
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
  related: [
    { title: 'CC documents', page: '/cc-documents', query: { transferId: '{id}' } },
    { title: 'At the bank', page: '/expected-items', query: { subjectId: '{id}' } },
  ],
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

const operatorTransfers: Register = {
  path: '/operator-transfers',
  title: 'To the operator',
  about: "Convenience fees that were left after the cost of processing, and were passed to the portal's operator.",
  noun: 'transfer',
  name: 'Transfer {reference}',
  amount: 'amountCents',
  columns: ['reference', 'transferredOn', 'createdBy', 'createdAt', 'amountCents'],
  tools: { '': { label: 'Record a transfer' } },
};

export const linePayments: Screen = {
  path: '/transfer-lines',
  screen: 'line-payments',
  title: 'Behind a line',
  about: 'The payments, refunds, chargebacks or fees that add up to one line of a CC document.',
  reads: ['/v1/transfer-lines/{id}/payments'],
};

export const paymentsDesk: Desk = {
  title: 'Portal payments',
  pages: [payments, refunds, chargebacks, voids, fiscalYears],
};
export const transfersDesk: Desk = {
  title: 'Transfers',
  pages: [transfers, closes, processingFees, operatorTransfers],
};
