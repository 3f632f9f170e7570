import type { IsoDate } from '@fisc/calendar';
import type { Tx } from '@fisc/write-path';

/** Events about warrants share one key, so that they keep their order. */
export const WARRANTS_KEY = 'warrants';

export interface Warrant {
  disbursementId: string;
  number: string;
  serial: string;
  amountCents: number;
  payeeName: string;
  issuedOn: IsoDate;
  expiresOn: IsoDate;
  voidReason: 'cancelled' | 'stopped' | 'expired' | null;
  mayReissue: boolean;
  clearedItemId: string | null;
}

/** Banks pad a number with zeros to the width of their field. */
export const serialOf = (number: string): string => number.trim().replace(/^0+(?=.)/, '');

/** Whoever clears, voids, decides or frees a warrant for reissue takes this first, so that they never cross. */
export const lockWarrants = (tx: Tx): Promise<void> => tx.lockName('warrants');
