export const CHANGE_CODES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    C01: 'Incorrect account number',
    C02: 'Incorrect routing number',
    C03: 'Incorrect routing number and account number',
    C04: 'Incorrect name',
    C05: 'Incorrect transaction code (account type)',
    C06: 'Incorrect account number and transaction code',
    C07: 'Incorrect routing number, account number and transaction code',
    C08: 'Incorrect foreign bank identification',
    C09: 'Incorrect identification number',
    C10: 'Incorrect company name',
    C11: 'Incorrect company ID',
    C12: 'Incorrect company name and company ID',
    C13: 'The addenda is wrongly formatted',
    C14: 'The payment is international, and must be sent as IAT',
    C61: 'The correction went to the wrong bank',
    C62: 'The correction has the wrong trace number',
    C63: 'The correction has the wrong company ID',
    C64: 'The correction has the wrong identification number',
    C65: 'The corrected data is wrongly formatted',
    C66: 'The correction has the wrong discretionary data',
    C67: "The correction's routing number is not the original entry's",
    C68: "The correction's account number is not the original entry's",
    C69: 'The correction has the wrong transaction code',
  }),
);

export const describeChangeCode = (code: string): string => CHANGE_CODES.get(code) ?? 'Unknown change code';

/** With these codes the sending bank refuses a notification of change. They correct nothing. */
export const isRefusedCorrection = (code: string): boolean => /^C6[1-9]$/.test(code);
