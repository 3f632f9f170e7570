import { byStatus, type Desk, queue, type Register } from './page';

const runs: Register = {
  path: '/payroll-runs',
  title: 'Payroll runs',
  about:
    'A run from the payroll system is a draft until a second person makes it final. It then settles on its pay date.',
  noun: 'payroll run',
  name: 'Payroll run {reference}',
  types: ['payroll_run'],
  amount: 'controlTotalCents',
  columns: [
    'reference',
    'agency',
    'type',
    'payDate',
    'cycleOn:Final by',
    'status',
    'createdBy',
    'employeeCount:Employees',
    'controlTotalCents:Total',
  ],
  views: [
    queue('Drafts', { status: 'draft' }, 'Payroll runs to make final', 'finalize', { deadline: 'cycleOn' }),
    ...byStatus({ final: 'Final', discarded: 'Discarded', cancelled: 'Cancelled' }),
  ],
  filters: ['reference', 'agency', 'type', 'payDate'],
  tools: {
    import: {
      label: 'Import a run',
      says: 'A CSV or .xlsx file from the payroll system. Fill in only what the rows above its header leave out.',
    },
    '': { label: 'New run', says: 'For a few items. They must add up to the control total.' },
  },
  actions: {
    finalize: {
      label: 'Make final',
      says: 'Its claims are released, and are paid on the pay date. Read the preview first.',
      rank: 'next',
    },
    cancel: {
      label: 'Cancel the run',
      says: 'Its claims are withdrawn. This is possible only until the pay cycle has paid one of them.',
      isDestructive: true,
    },
    discard: { label: 'Discard', isDestructive: true },
  },
  sheets: { preview: true, register: true },
  related: [
    {
      title: 'Items as entered',
      step: 'items',
      columns: [
        'payeeName',
        'kind',
        'employeeNumber:Withheld from',
        'deductionCode',
        'fund',
        'object',
        'documentNumber:Claim',
        'amountCents',
      ],
    },
    { title: 'Claims', page: '/claims', query: { runId: '{id}' } },
  ],
};

export const payrollDesk: Desk = { title: 'Payroll', pages: [runs] };
