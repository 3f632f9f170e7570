export type Direction = 'credit' | 'debit';

export const BALANCE_CODES = {
  openingLedger: '010',
  closingLedger: '015',
  openingAvailable: '040',
  closingAvailable: '045',
  totalCredits: '100',
  totalDebits: '400',
} as const;

const NAMES: Record<string, string> = {
  '010': 'opening ledger',
  '015': 'closing ledger',
  '030': 'current ledger',
  '040': 'opening available',
  '045': 'closing available',
  '060': 'current available',
  '072': 'one-day float',
  '074': 'float of two or more days',
  '100': 'total credits',
  '115': 'lockbox deposit',
  '142': 'ACH credit received',
  '165': 'preauthorized ACH credit',
  '166': 'ACH settlement',
  '168': 'ACH return or adjustment settlement',
  '169': 'miscellaneous ACH credit',
  '195': 'incoming wire',
  '257': 'individual ACH return',
  '301': 'commercial deposit',
  '357': 'credit adjustment',
  '395': 'check reversal',
  '399': 'miscellaneous credit',
  '400': 'total debits',
  '447': 'ACH disbursement funding',
  '451': 'ACH debit received',
  '455': 'preauthorized ACH debit',
  '466': 'ACH settlement',
  '468': 'ACH return or adjustment settlement',
  '475': 'check paid',
  '495': 'outgoing wire',
  '555': 'deposited item returned',
  '557': 'individual ACH return',
  '699': 'miscellaneous debit',
  '890': 'information',
};

/** By range, so that a bank's own codes (920 to 999) are classified too. */
export function directionOf(typeCode: string): Direction | null {
  const code = Number(typeCode);
  if ((code >= 100 && code <= 399) || (code >= 920 && code <= 959)) return 'credit';
  if ((code >= 400 && code <= 699) || (code >= 960 && code <= 999)) return 'debit';
  return null;
}

/** A code's meaning in words. `bankNames` holds the names that a bank gives its own codes. */
export function typeCodeName(typeCode: string, bankNames: Record<string, string> = {}): string {
  const kind = directionOf(typeCode) ?? (typeCode.startsWith('7') ? 'loan item' : 'status');
  return bankNames[typeCode] ?? NAMES[typeCode] ?? `other ${kind}`;
}
