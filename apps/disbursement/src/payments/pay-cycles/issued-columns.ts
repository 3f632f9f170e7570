// The columns that a cycle fills, for `sendRows`.

export const PAYMENT_COLUMNS = {
  id: 'uuid',
  number: 'text',
  method: 'text',
  status: 'text',
  agency: 'text',
  payeeId: 'uuid',
  payeeName: 'text',
  accountId: 'uuid',
  pdt: 'text',
  amountCents: 'bigint',
  cycleId: 'uuid',
  issuedOn: 'date',
  expiresOn: 'date',
  reissueOf: 'uuid',
} as const;

export const LINE_COLUMNS = {
  disbursementId: 'uuid',
  position: 'integer',
  claimId: 'uuid',
  lineNumber: 'integer',
  fund: 'text',
  amountCents: 'bigint',
} as const;

export const UNSENT_COLUMNS = {
  disbursementId: 'uuid',
  secCode: 'text',
  description: 'text',
  payDate: 'date',
} as const;
