/** `****` and the last four characters. */
export const maskAccount = (accountNumber: string): string => `****${accountNumber.trim().slice(-4)}`;

/** Masks each run of digits in free text that is long enough to be an account number. */
export const maskDigits = (text: string): string => text.replace(/\d{7,}/g, maskAccount);

/** A value from a file, for a message. It is masked, since an account number may stand in the wrong place. */
export const quote = (value: string): string => `"${maskDigits(value.slice(0, 60))}${value.length > 60 ? '…' : ''}"`;
