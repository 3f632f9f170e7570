import { randomUUID } from 'node:crypto';

/** One of settlement's totals. */
export const totalLine = (agency, amountCents, values = {}) => ({
  id: randomUUID(),
  agency,
  kind: 'receipt',
  fund: `3${agency}`,
  organization: null,
  subOrganization: null,
  activity: null,
  revenueSource: '41415',
  subRevenue: null,
  object: null,
  project: null,
  reportingCategory: null,
  location: null,
  vendorCode: null,
  amountCents,
  ...values,
});

const expense = { fund: '3126', revenueSource: null, object: '61690', vendorCode: 'V0001819500' };

/** The Board of Architecture's day: $60 + $3, $200 + $7 and $250 + $7, less $11.59 and $2.50, is $512.91. */
export const architectureLines = () => [
  totalLine('848', 6000, { subRevenue: '1E' }),
  totalLine('848', 45000, { subRevenue: '1A' }),
  totalLine('130', 1700, { fund: '3126', revenueSource: '43990' }),
  totalLine('130', -1159, { kind: 'processing_fee', ...expense }),
  totalLine('130', -250, { kind: 'transfer_fee', ...expense }),
];
