import { byStatus, type Desk, queue, type Register, type Screen } from './page';

const claims: Register = {
  path: '/claims',
  title: 'Claims',
  about: 'A claim is paid by the first pay cycle after a second person has released it.',
  noun: 'claim',
  name: 'Claim {documentNumber}',
  types: ['claim'],
  amount: 'totalCents',
  columns: [
    'documentNumber:Document',
    'agency',
    'payeeName',
    'pdt',
    'status',
    'createdBy',
    'createdAt:Entered',
    'totalCents',
  ],
  views: [
    queue('To release', { status: 'entered' }, 'Claims to release', 'release'),
    ...byStatus({ released: 'Released' }),
    queue('Waiting', { waiting: 'true' }, 'Claims that the pay cycle left waiting', 'convert-to-warrant', {
      otherVerbs: ['withdraw'],
    }),
    ...byStatus({ held: 'Held', paid: 'Paid', withdrawn: 'Withdrawn' }),
  ],
  filters: ['q', 'agency', 'from', 'to'],
  without: ['disbursements'],
  tools: {
    '': {
      label: 'New claim',
      says: 'The lines must add up to the total. Enter a credit memo as a negative line.',
      fields: [
        'agency',
        'documentNumber',
        'payeeId',
        'totalCents',
        'pdt',
        'scheduledOn:Pay no earlier than',
        'budgetYear',
        'lines',
        'federalGrant:Federal grant money',
        'compensation',
        'overrideReason:Reason to pay an invoice again',
        'childSupport',
      ],
    },
    import: {
      label: 'Import claims',
      says: 'A CSV or .xlsx file with a row for each line, loaded whole or not at all. The claims then wait for release.',
    },
  },
  actions: {
    release: {
      label: 'Release',
      says: 'Released claims are paid by the next pay cycle in which they are due.',
      rank: 'bulk',
      batch: '/v1/claims/release',
    },
    'convert-to-warrant': {
      label: 'Pay by warrant',
      rank: 'bulk',
    },
    hold: { label: 'Hold' },
    withdraw: { label: 'Withdraw', isDestructive: true },
  },
  panels: ['story'],
  related: [
    { title: 'Payments', page: '/disbursements', query: { claimId: '{id}' } },
    { title: 'Journal', page: '/journal-entries', query: { claimId: '{id}' } },
  ],
};

const journal: Register = {
  path: '/journal-entries',
  title: 'Journal',
  about: 'Every posting of money out. It is only ever added to, and balances within each fund.',
  noun: 'journal entry',
  name: 'Journal entry of {postedOn}',
  columns: [
    'postedOn',
    'event',
    'transactionCode:TC',
    'agency',
    'fund',
    'debits:Debit',
    'credits:Credit',
    'amountCents',
  ],
  filters: ['event', 'agency', 'fund', 'account', 'from', 'to'],
};

const fundBalances: Register = {
  path: '/fund-balances',
  title: 'Fund balances',
  about: "Once a fund's cash balance is loaded, a claim that would overdraw it waits.",
  noun: 'fund',
  name: 'Fund {fund}',
  isTable: true,
  columns: ['fund', 'loadedAt', 'loadedBy', 'loadedCents:Loaded balance', 'availableCents'],
  filters: ['fund'],
  tools: { '': { label: 'Enter a balance' }, import: { label: 'Import balances' } },
};

const nextCycle: Screen = {
  path: '/next-pay-cycle',
  screen: 'pay-cycle',
  title: 'Next pay cycle',
  about: 'What the cycle would pay if it ran on the claims as they stand, and what would wait.',
  reads: ['/v1/pay-cycles/preview'],
  writes: ['/v1/pay-cycles'],
};

const payCycles: Register = {
  path: '/pay-cycles',
  title: 'Past pay cycles',
  about: 'The cycle runs in the evening of each banking day.',
  noun: 'pay cycle',
  name: 'Pay cycle of {ranOn}',
  columns: [
    'ranOn',
    'createdBy:Run by',
    'waitingCount:Left waiting',
    'achCount:ACH payments',
    'achCents:By ACH',
    'warrantCount:Warrants',
    'warrantCents:By warrant',
  ],
  filters: ['ranOn'],
  covers: ['/v1/pay-cycles'],
};

export const claimsDesk: Desk = { title: 'Claims', pages: [claims] };
export const payCycleDesk: Desk = { title: 'Pay cycle', pages: [nextCycle, payCycles] };
export const journalDesk: Desk = { title: 'Journal', pages: [journal, fundBalances] };
