import { byStatus, type Desk, queue, type Register, secondPerson } from './page';

const NEEDS_APPROVAL = 'A second person must approve it.';

const disbursements: Register = {
  path: '/disbursements',
  title: 'Payments and warrants',
  about: 'What the pay cycle has issued, by ACH or on paper, and what became of it.',
  noun: 'payment',
  name: 'Payment {number}',
  types: ['disbursement', 'warrant'],
  amount: 'amountCents',
  columns: ['number', 'method', 'agency', 'payeeName', 'status', 'issuedOn', 'settlesOn', 'amountCents'],
  views: [
    ...byStatus({ issued: 'Outstanding', paid: 'Paid', returned: 'Returned' }),
    queue('Rejected', { status: 'rejected' }, 'Payments that the bank rejected', 'resend', {
      otherVerbs: ['reissue', 'cancel'],
    }),
    queue('Cash to pass on', { returnedCash: 'in_clearing' }, 'Returned cash to pass to agencies', 'transfer-cash'),
  ],
  filters: ['q', 'method', 'agency', 'from', 'to'],
  actions: {
    'transfer-cash': { label: 'Pass the cash on', rank: 'bulk' },
    resend: {
      label: 'Ask to resend',
      says: `The payment goes in the next ACH file. ${NEEDS_APPROVAL}`,
      rank: 'next',
    },
    reversals: {
      label: 'Ask for a reversal',
      says: `The whole amount is debited, within five banking days of its settlement. ${NEEDS_APPROVAL}`,
    },
    reissue: {
      label: 'Ask for a reissue',
      says: `A new warrant for the same amount takes its place. ${NEEDS_APPROVAL}`,
    },
    'settle-second-credit': {
      label: 'Ask to settle the second credit',
      says: `For a payment that was also reversed, once the bank has given the second amount back. ${NEEDS_APPROVAL}`,
    },
    stop: {
      label: 'Stop payment',
      says: 'The bank is told not to pay this warrant. It needs no second person.',
      isDestructive: true,
    },
    cancel: {
      label: 'Ask to cancel',
      says: NEEDS_APPROVAL,
      isDestructive: true,
    },
  },
  panels: ['story'],
  related: [
    { title: 'Reversals', page: '/reversals', query: { disbursementId: '{id}' } },
    { title: 'Requests', page: '/disbursement-requests', query: { disbursementId: '{id}' } },
    { title: 'Journal', page: '/journal-entries', query: { disbursementId: '{id}' } },
  ],
};

const reversals: Register = {
  path: '/reversals',
  title: 'Reversals',
  about: 'A paid ACH payment can be taken back only if the debit settles within five banking days of it.',
  noun: 'reversal',
  name: 'Reversal of payment {number}',
  types: ['reversal'],
  amount: 'amountCents',
  columns: [
    'number:Payment',
    'agency',
    'payeeName',
    'reason',
    'status',
    'createdBy:Asked by',
    'lastFileOn',
    'amountCents',
  ],
  views: [
    queue('To approve', { status: 'requested' }, 'Reversals to approve', 'approve', { deadline: 'lastFileOn' }),
    ...byStatus({ sent: 'Sent', completed: 'Completed', missed: 'Missed' }),
  ],
  actions: {
    approve: {
      label: 'Approve',
      says: "The payee's account is debited through the next ACH file.",
      rank: 'bulk',
    },
    decline: { label: 'Decline', isDestructive: true },
  },
  papers: { notice: "The payee's notice" },
};

const requests: Register = {
  path: '/disbursement-requests',
  title: 'Reissues and other requests',
  about: 'Reissues, cancellations, resends and changes to ACH files. One person asks, and a second approves.',
  noun: 'request',
  name: 'Request about {subject}',
  types: ['disbursement_request', 'request'],
  amount: 'amountCents',
  columns: ['subject', 'kind', 'agency', 'reason', 'status', 'createdBy:Asked by', 'amountCents'],
  views: [
    queue('To approve', { status: 'requested' }, 'Reissues and other requests to approve', 'approve'),
    ...byStatus({ approved: 'Waiting for the bank', done: 'Done', declined: 'Declined' }),
  ],
  filters: ['kind', 'agency'],
  actions: {
    approve: {
      label: 'Approve',
      says: "A warrant is reissued only once the bank's statement shows the original unpaid.",
      rank: 'bulk',
    },
    decline: { label: 'Decline', isDestructive: true },
  },
};

const warrantImports: Register = {
  path: '/warrant-imports',
  title: 'Older warrants',
  about: 'Outstanding warrants that are taken over from an older system. One person loads them, and a second approves.',
  noun: 'import',
  name: 'Import of {warrantCount} warrants',
  types: ['warrant_import'],
  amount: 'totalCents',
  columns: ['createdAt:Loaded', 'createdBy:Loaded by', 'status', 'warrantCount:Warrants', 'totalCents'],
  views: [queue('To approve', { status: 'pending' }, 'Imports of warrants to approve', 'approve')],
  tools: { '': { label: 'Import warrants' } },
  actions: secondPerson('The warrants go to the bank in the next positive-pay file, and it will pay them.'),
  sheets: { warrants: true },
};

export const disbursementsDesk: Desk = {
  title: 'Disbursements',
  pages: [disbursements, reversals, requests, warrantImports],
};
