// A claim shows its payments, so both areas need these.
export const METHODS = ['ach', 'warrant'] as const;
export const DISBURSEMENT_STATUSES = [
  'issued',
  'paid',
  'rejected',
  'returned',
  'reversing',
  'reversed',
  'cancelled',
  'stopped',
  'expired',
] as const;

export type Method = (typeof METHODS)[number];
export type DisbursementStatus = (typeof DISBURSEMENT_STATUSES)[number];
