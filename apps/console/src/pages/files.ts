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

export const FILE_REGISTERS = [saasFiles, positivePayFiles];
export const filesDesk: Desk = { title: 'Files', pages: FILE_REGISTERS };
