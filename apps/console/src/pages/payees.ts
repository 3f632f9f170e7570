import { byStatus, type Desk, queue, type Register } from './page';

const payees: Register = {
  path: '/payees',
  title: 'Payees',
  about: 'A new or changed bank account is held until its prenote has passed and a second person approves.',
  noun: 'payee',
  name: '{name}',
  types: ['payee'],
  columns: [
    'name',
    'vendorNumber',
    'mailCode',
    'kind',
    'bankAccount.accountNumber:Account',
    'achStatus',
    'confirmation',
    'approvableOn',
    'onHold:Payments stopped',
  ],
  views: [
    queue('To approve', { approvable: 'true' }, 'Payees to approve for ACH', 'approve'),
    { label: 'Account on hold', query: { achStatus: 'hold' } },
    queue('Awaiting the signed notice', { confirmation: 'awaiting' }, 'First payments to confirm', 'confirm'),
    { label: 'Payments stopped', query: { onHold: 'true' } },
  ],
  filters: ['q', 'kind', 'achStatus'],
  without: ['bankAccount'],
  tools: {
    '': {
      label: 'New payee',
      says: 'Without a bank account the payee is paid by warrant. With one, a $0 prenote goes in the next ACH file.',
      without: ['bankAccounts', 'bankAccount.authorization'],
    },
    import: {
      label: 'Import payees',
      says: 'A CSV or .xlsx file, loaded whole or not at all. Its accounts then wait for a second person.',
      flags: ['carriedOver'],
    },
  },
  covers: ['/v1/payees/approve'],
  actions: {
    approve: {
      label: 'Approve',
      says: 'From then on, payments go to this bank account by ACH.',
      rank: 'bulk',
    },
    confirm: {
      label: 'Record the signed notice',
      says: 'The vendor has confirmed its first ACH payment. Claims that waited for this go out in the next cycle.',
      rank: 'next',
    },
    'account-numbers': {
      label: 'Show the account number',
      says: 'Compare it with the signed authorization. Each look is written to the audit log.',
      isLook: true,
    },
    update: { label: 'Change name or address', start: ({ name, address }) => ({ name, address }) },
    'change-account': {
      label: 'Change the bank account',
      says: 'The new account is held and prenoted, and needs a second person. Split pay is for employees only.',
      fields: ['bankAccount', 'bankAccounts:Split pay', 'authorization'],
      without: ['bankAccount.authorization'],
    },
    prenote: { label: 'Prenote again' },
    'remove-account': {
      label: 'Remove the bank account',
      says: 'The payee is paid by warrant from then on.',
      isDestructive: true,
    },
    hold: { label: 'Stop all payments', says: 'Only a second person can allow them again.', isDestructive: true },
    'lift-hold': { label: 'Allow payments again' },
  },
  papers: { 'confirmation-notice': 'Notice to sign' },
  related: [
    { title: 'Claims', page: '/claims', query: { payeeId: '{id}' } },
    { title: 'Payments', page: '/disbursements', query: { payeeId: '{id}' } },
  ],
};

const fraudReviews: Register = {
  path: '/fraud-reviews',
  title: 'Fraud review',
  about:
    'One account under several payees, the first payment after a changed account, and payments far above the usual.',
  noun: 'review',
  name: 'Review of {payeeName}',
  types: ['fraud_review'],
  amount: 'amountCents',
  columns: [
    'payeeName',
    'vendorNumber',
    'reasons',
    'isWaiting:Payment waits',
    'status',
    'createdAt:Listed',
    'amountCents',
  ],
  views: [
    queue('Open', { status: 'open' }, 'Fraud reviews', 'clear'),
    ...byStatus({ cleared: 'Cleared', refused: 'Refused' }),
  ],
  filters: ['reason', 'payeeId'],
  actions: {
    clear: { label: 'Clear', rank: 'bulk' },
    refuse: { label: 'Suspect fraud', isDestructive: true },
  },
};

const corrections: Register = {
  path: '/corrections',
  title: 'Notifications of change',
  about:
    "Corrections from payees' banks. Each is applied before the next entry, and one that cannot be read waits here.",
  noun: 'notification',
  name: '{code} for {payeeName}',
  types: ['correction'],
  columns: ['receivedOn', 'payeeName', 'code', 'description', 'traceNumber', 'status'],
  views: [
    queue('Open', { status: 'open' }, 'Notifications of change to resolve', 'resolve'),
    ...byStatus({ applied: 'Applied', resolved: 'Resolved' }),
  ],
  filters: ['payeeId'],
  actions: {
    data: { label: 'Show the data', isLook: true },
    resolve: { label: 'Resolve' },
  },
};

export const payeesDesk: Desk = { title: 'Payees', pages: [payees, fraudReviews, corrections] };
