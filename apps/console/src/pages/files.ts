import { byStatus, type Desk, queue, type Register } from './page';

const UNSENT = ['held', 'ready', 'sending', 'unknown'];

const deliveryViews = (what: string, verb: string) => [
  queue('Outcome unknown', { status: 'unknown' }, `${what} whose delivery is unknown`, verb),
  ...byStatus({ ready: 'Waiting to go', delivered: 'Delivered' }),
];

const saasFiles: Register = {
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
    release: { label: 'Release', when: { status: 'held' }, rank: 'next' },
    hold: { label: 'Hold', when: { status: 'ready' } },
    'record-delivery': { label: 'Record the delivery', when: { status: UNSENT } },
    withdraw: { label: 'Withdraw', when: { status: UNSENT }, isDestructive: true },
  },
  panels: ['file-viewer'],
};

const positivePayFiles: Register = {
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
    'record-delivery': { label: 'Record the delivery', when: { status: UNSENT } },
    rebuild: { label: 'Rebuild' },
  },
  related: [{ title: 'Records', step: 'records' }],
};

const achFiles: Register = {
  path: '/ach-files',
  title: 'ACH files',
  about: 'A file is built once and always sent as the same bytes. One whose outcome is unknown is never sent again.',
  noun: 'file',
  name: '{name}',
  types: ['ach_file'],
  amount: 'creditCents',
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
    queue('Held', { status: 'held' }, 'ACH files to release', 'release', 'effectiveDate'),
    ...deliveryViews('ACH files', 'record-delivery'),
  ],
  actions: {
    release: {
      label: 'Release',
      says: 'The file goes to the bank, and its payments are made.',
      when: { status: 'held' },
      rank: 'next',
    },
    hold: { label: 'Hold', when: { status: 'ready' } },
    'record-delivery': { label: 'Record the delivery', when: { status: UNSENT } },
    'record-confirmation': { label: "Record the bank's confirmation", when: { status: ['delivered', 'unknown'] } },
    rebuild: { label: 'Ask to rebuild', when: { status: ['held', 'ready', 'sending'] } },
    withdraw: { label: 'Ask to replace', when: { status: ['delivered', 'unknown'] }, isDestructive: true },
  },
  related: [
    { title: 'Requests', page: '/disbursement-requests', query: { fileId: '{id}' } },
    { title: 'Entries', step: 'entries' },
  ],
  panels: ['file-viewer'],
};

export const FILE_REGISTERS = [achFiles, saasFiles, positivePayFiles];
export const filesDesk: Desk = { title: 'Files', pages: FILE_REGISTERS };
