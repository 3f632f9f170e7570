/** `****` and the last four characters. */
export const maskAccount = (accountNumber: string): string => `****${accountNumber.trim().slice(-4)}`;
