import { byStatus, type Desk, queue, type Register } from './page';

const returns: Register = {
  path: '/ach-returns',
  title: 'ACH returns',
  about:
    'Returns and notifications of change, matched by trace number, amount and account. One that fits no entry, or several, waits here.',
  noun: 'return',
  name: '{code} for {payeeName}',
  types: ['ach_return'],
  amount: 'amountCents',
  columns: [
    'receivedOn',
    'code',
    'meaning',
    'payeeName',
    'originalTraceNumber:Trace number',
    'status',
    'disbursementId',
    'amountCents',
  ],
  views: [
    queue('Unmatched', { status: 'unmatched' }, 'ACH returns that match no entry', 'dismiss'),
    ...byStatus({ matched: 'Matched', repeated: 'Repeated', dismissed: 'Dismissed' }),
  ],
  filters: ['q', 'kind', 'from', 'to'],
  covers: ['/v1/ach-returns/{id}/match'],
  actions: {
    dismiss: {
      label: 'Dismiss',
      says: 'The return is closed, and no payment or payee changes.',
      isDestructive: true,
    },
  },
  panels: ['entry-candidates'],
};

const confirmations: Register = {
  path: '/confirmations',
  title: 'Confirmations',
  about: "The bank's answer to each ACH file. It checks only the format: a return can still follow.",
  noun: 'confirmation',
  name: 'Confirmation of {fileName}',
  types: ['confirmation'],
  columns: [
    'fileName:ACH file',
    'receivedOn',
    'status',
    'acceptedCount:Accepted',
    'rejectedCount:Rejected',
    'disputedCount:Disputed',
    'disputedCents:Amount in dispute',
  ],
  views: [
    queue('Disputed', { status: 'disputed' }, 'Confirmations that disagree with their file', 'resolve'),
    ...byStatus({ waiting: 'File not known', applied: 'Applied', resolved: 'Resolved' }),
  ],
  actions: {
    resolve: {
      label: 'Resolve',
      says: 'Say how it was cleared up with the bank.',
      rank: 'next',
    },
  },
};

export const returnsDesk: Desk = { title: 'Returns', pages: [returns, confirmations] };
