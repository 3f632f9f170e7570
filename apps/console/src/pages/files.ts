import { byStatus, type Desk, queue, type Register } from './page';

const deliveryViews = (what: string, verb: string) => [
  queue('Outcome unknown', { status: 'unknown' }, `${what} whose delivery is unknown`, verb),
  ...byStatus({ ready: 'Waiting to go', delivered: 'Delivered' }),
];

export const saasFiles: Register = {
  path: '/saas-files',
  title: 'SAAS files',
  about: 'CC documents and their approvals, sent ahead of the evening cycle on state business days.',
  noun: 'file',
  name: '{name}',
  types: ['saas_file'],
  columns: ['name', 'kind', 'status', 'createdAt:Made', 'deliveredAt', 'documentCount', 'totalCents'],
  views: deliveryViews('SAAS files', 'record-delivery'),
  filters: ['q', 'kind', 'from', 'to'],
  tools: { send: { label: 'Send to SAAS now' } },
  actions: {
    release: { label: 'Release', rank: 'next' },
    hold: { label: 'Hold' },
    'record-delivery': { label: 'Record the delivery' },
    withdraw: { label: 'Withdraw', isDestructive: true },
  },
  panels: ['file-viewer'],
};

export const positivePayFiles: Register = {
  path: '/positive-pay-files',
  title: 'Positive-pay files',
  about: 'Issued and voided warrants, and decisions on exceptions, as the bank was told of them.',
  noun: 'file',
  name: '{name}',
  types: ['positive_pay_file'],
  columns: ['name', 'kind', 'status', 'createdAt:Made', 'deliveredAt', 'recordCount', 'totalCents'],
  views: deliveryViews('Positive-pay files', 'record-delivery'),
  filters: ['q', 'kind', 'from', 'to'],
  actions: {
    'record-delivery': { label: 'Record the delivery' },
    rebuild: {
      label: 'Rebuild',
      says: 'Only for a file that the bank has not taken. Its records go again in a new one.',
    },
  },
  related: [{ title: 'Records', step: 'records' }],
};

export const achFiles: Register = {
  path: '/ach-files',
  title: 'ACH files',
  about: 'A file is built once and always sent as the same bytes. One whose outcome is unknown is never sent again.',
  noun: 'file',
  name: '{name}',
  types: ['ach_file'],
  amount: 'creditCents',
  without: ['entries', 'createdOn'],
  columns: [
    'name',
    'status',
    'createdAt:Made',
    'effectiveDate:Effective',
    'prenoteCount:Prenotes',
    'paymentCount:Payments',
    'debitCents:Reversals',
    'creditCents:Credits',
  ],
  views: [
    queue('Held', { status: 'held' }, 'ACH files to release', 'release', {
      deadline: 'effectiveDate',
      otherVerbs: ['record-delivery'],
    }),
    ...deliveryViews('ACH files', 'record-delivery'),
  ],
  actions: {
    release: {
      label: 'Release',
      says: 'The file goes to the bank, and its payments are made.',
      rank: 'next',
    },
    hold: { label: 'Hold' },
    'record-delivery': { label: 'Record the delivery' },
    'record-confirmation': { label: "Record the bank's confirmation" },
    rebuild: { label: 'Ask to rebuild' },
    withdraw: {
      label: 'Ask to replace',
      isDestructive: true,
    },
  },
  related: [
    { title: 'Requests', page: '/disbursement-requests', query: { fileId: '{id}' } },
    { title: 'Confirmations', page: '/confirmations', query: { achFileId: '{id}' } },
    {
      title: 'Entries',
      step: 'entries',
      columns: [
        'traceNumber',
        'kind',
        'secCode',
        'payeeName',
        'status',
        'statusReason:Why',
        'settlesOn',
        'disbursementId',
        'amountCents',
      ],
    },
  ],
  panels: ['file-viewer'],
};

export const bankFiles: Register = {
  path: '/bank-files',
  title: 'From the bank',
  about: 'Statements, confirmations, returns and exceptions. Each is stored before it is read, and counts only once.',
  noun: 'file',
  name: '{name}',
  types: ['bank_file'],
  columns: ['name', 'kind', 'status', 'receivedAt', 'source', 'summary'],
  present: ({ cause, ...row }) => ({ ...row, statusReason: cause }),
  views: [
    queue('To approve', { status: 'awaiting_approval' }, 'Uploaded bank files to approve', 'approve'),
    queue('Set aside', { status: 'set_aside' }, 'Bank files that were set aside', 'retry'),
    ...byStatus({ applied: 'Applied', dismissed: 'Dismissed' }),
  ],
  filters: ['q', 'kind', 'from', 'to'],
  tools: {
    '': {
      label: 'Upload a bank file',
      says: 'It is handled as if it had come by SFTP. Outside a sandbox it first waits for a second person.',
    },
  },
  actions: {
    approve: {
      label: 'Approve',
      says: "Compare it with the bank's own copy first: a forged correction would redirect money.",
      rank: 'next',
    },
    retry: { label: 'Try again', rank: 'next' },
    dismiss: { label: 'Dismiss', isDestructive: true },
  },
  related: [
    { title: 'Returns', page: '/ach-returns', query: { bankFileId: '{id}' } },
    { title: 'Confirmations', page: '/confirmations', query: { bankFileId: '{id}' } },
  ],
  panels: ['file-viewer'],
};

const paymentFiles: Register = {
  path: '/payment-files',
  title: 'From the portal',
  about:
    "The portal's payment exports. Each is checked against its control count and total, and loads whole or not at all.",
  noun: 'file',
  name: '{name}',
  amount: 'totalCents',
  columns: ['name', 'status', 'receivedAt', 'source', 'receivedBy', 'payments', 'unallocated', 'totalCents'],
  views: byStatus({ loaded: 'Loaded', refused: 'Refused' }),
  tools: { '': { label: 'Upload a payment export', says: 'A payment that was posted before is not posted again.' } },
};

export const filesDesk: Desk = {
  title: 'Files',
  pages: [bankFiles, paymentFiles, achFiles, positivePayFiles, saasFiles],
};
