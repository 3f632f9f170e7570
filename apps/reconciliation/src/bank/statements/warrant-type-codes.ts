export const PAID_CODES = ['474', '475'];
export const REVERSED_CODE = '395';

/** The BAI2 types whose customer reference is a check's number. */
export const WARRANT_TYPE_CODES = [...PAID_CODES, REVERSED_CODE];
