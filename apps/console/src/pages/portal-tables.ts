import { byStatus, type Desk, queue, type Register, secondPerson } from './page';

const decisions = secondPerson('Payments that are posted from now on follow it, within its dates.');
const NEW_ROW = 'Rows are dated and never overwritten. This one counts once a second person has approved it.';
const dated = {
  isTable: true,
  views: byStatus({ approved: 'Approved', pending: 'Pending', rejected: 'Turned down' }),
} satisfies Partial<Register>;

const mapping = {
  label: 'Import a Portal Mapping',
  route: '/v1/portal-mapping',
  says: 'A CSV or .xlsx file, loaded whole or not at all. Its new and changed rows then wait for a second person.',
};

/** The row's own actions, and a new row that starts as its copy. */
const actionsAt = (route: string): Register['actions'] => ({
  ...decisions,
  supersede: {
    label: 'Change from a date',
    route,
    says: NEW_ROW,
    start: ({ effectiveFrom: _, ...row }) => row,
  },
});

const tableChanges: Register = {
  path: '/table-changes',
  title: 'Table changes',
  about: 'Charges, fund distributions and fee schedules that wait for a second person.',
  noun: 'change',
  name: '{description}',
  isTable: true,
  columns: ['description:Change', 'replaces', 'agency', 'effectiveFrom:From', 'createdBy'],
  tools: { mapping },
  views: [queue('To approve', {}, 'Table changes to approve', 'approve')],
  actions: {
    approve: { ...decisions.approve, route: '/v1/charges/{id}/approve', address: '{path}/approve' },
    reject: { ...decisions.reject, route: '/v1/charges/{id}/reject', address: '{path}/reject', rank: 'bulk' },
    'approve-import': {
      label: 'Approve its import',
      says: 'These are approved together, and each counts from its own first day.',
      route: '/v1/table-changes/approve',
      approves: {
        list: '/v1/table-changes',
        columns: ['description:Change', 'replaces', 'effectiveFrom:From'],
      },
      given: { importId: '{importId}' },
    },
    'reject-import': {
      label: 'Turn its import down',
      route: '/v1/table-changes/reject',
      given: { importId: '{importId}' },
      isDestructive: true,
    },
  },
};

const charges: Register = {
  ...dated,
  path: '/charges',
  title: 'Charges',
  about: 'What a division sells. A charge needs an approved fund distribution for its item type first.',
  noun: 'charge',
  name: 'Charge {chargeId}: {description}',
  types: ['charge'],
  amount: 'amountCents',
  columns: ['description', 'chargeId', 'division', 'itemType', 'status', 'effectiveFrom', 'effectiveTo', 'amountCents'],
  filters: ['division', 'chargeId', 'itemType', 'agency', 'on'],
  tools: { '': { label: 'New charge', says: NEW_ROW }, mapping },
  downloads: { '/v1/portal-mapping': 'Export the Portal Mapping' },
  actions: actionsAt('/v1/charges'),
  related: [
    {
      title: 'Fund distribution',
      page: '/fund-distributions',
      query: { agency: '{distributingAgency}', itemType: '{itemType}' },
    },
  ],
};

const distributions: Register = {
  ...dated,
  path: '/fund-distributions',
  title: 'Fund distributions',
  about: "How an agency's item type is split over coding blocks: fixed amounts first, then percentages of the rest.",
  noun: 'distribution',
  name: 'Item type {itemType} of agency {agency}',
  types: ['fund_distribution'],
  columns: ['itemType', 'agency', 'lines', 'status', 'effectiveFrom', 'effectiveTo'],
  filters: ['agency', 'itemType', 'on'],
  tools: {
    '': {
      label: 'New distribution',
      says: `Give each line a fixed amount or a percentage. The percentages must total 100. ${NEW_ROW}`,
    },
  },
  actions: actionsAt('/v1/fund-distributions'),
};

const feeSchedules: Register = {
  ...dated,
  path: '/fee-schedules',
  title: 'Fee schedules',
  about: 'The convenience fee covers the rate on the whole payment, the cost of the transaction and the EOC fee.',
  noun: 'fee schedule',
  name: 'Fee schedule of {division} for {method}',
  types: ['fee_schedule'],
  columns: [
    'division',
    'method',
    'status',
    'effectiveFrom',
    'effectiveTo',
    'ratePercent',
    'perTransactionCents',
    'eocFeeCents',
  ],
  filters: ['division', 'method', 'agency', 'on'],
  tools: { '': { label: 'New fee schedule', says: NEW_ROW } },
  actions: actionsAt('/v1/fee-schedules'),
};

const divisions: Register = {
  path: '/divisions',
  title: 'Divisions',
  about: "Each is one agency's application on the portal.",
  noun: 'division',
  name: '{name}',
  types: ['division'],
  isTable: true,
  columns: ['code', 'name', 'agency', 'methods', 'chargebackEmail', 'ceilingCents'],
  actions: { change: { label: 'Change', start: (row) => row } },
  related: [{ title: 'Charges', page: '/charges', query: { division: '{code}' } }],
};

export const tablesDesk: Desk = {
  title: 'Portal tables',
  pages: [charges, distributions, feeSchedules, divisions, tableChanges],
};
