import { byStatus, type Desk, queue, type Register } from './page';

const exceptions: Register = {
  path: '/positive-pay-exceptions',
  title: 'Positive-pay exceptions',
  about:
    'Items presented at the bank that differ from what was issued. One that is undecided at its deadline is returned.',
  noun: 'exception',
  name: 'Exception on warrant {warrantNumber}',
  types: ['positive_pay_exception', 'exception'],
  amount: 'amountCents',
  columns: [
    'warrantNumber:Warrant',
    'reason',
    'issuedPayeeName:Issued to',
    'presentedOn',
    'decideBy',
    'status',
    'issuedAmountCents:Issued for',
    'amountCents:Presented for',
  ],
  views: [
    queue('To decide', { status: 'open' }, 'Positive-pay exceptions to decide', 'return', { deadline: 'decideBy' }),
    ...byStatus({ paid: 'Paid', returned: 'Returned' }),
  ],
  filters: ['q', 'reason', 'from', 'to'],
  without: ['amountCents', 'issuedAmountCents', 'payeeName', 'issuedPayeeName', 'issuedOn', 'presentedOn'],
  actions: {
    return: {
      label: 'Return',
      says: 'The bank is told to return the item unpaid. This cannot be undone.',
      rank: 'bulk',
    },
    pay: {
      label: 'Pay',
      says: 'The bank is told to pay the item as it was presented. This cannot be undone.',
      rank: 'bulk',
    },
  },
  panels: ['presented'],
};

export const positivePayDesk: Desk = { title: 'Positive pay', pages: [exceptions] };
