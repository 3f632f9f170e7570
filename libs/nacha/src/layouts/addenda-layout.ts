import { isRefusedCorrection } from '../codes/change-codes';
import { returnKindOf } from '../codes/return-codes';
import {
  CONTESTED_RETURN_ADDENDA,
  CORRECTION_ADDENDA,
  DISHONORED_RETURN_ADDENDA,
  PAYMENT_ADDENDA,
  REFUSED_CORRECTION_ADDENDA,
  RETURN_ADDENDA,
  TERMINAL_ADDENDA,
} from './addenda-records';
import { IAT_ADDENDA } from './iat-addenda-records';
import { type Layout, rawOf } from './layout';

const BY_PREFIX = new Map([TERMINAL_ADDENDA, ...IAT_ADDENDA].map((layout) => [layout.prefix, layout as Layout]));
const RETURNS = { return: RETURN_ADDENDA, dishonored: DISHONORED_RETURN_ADDENDA, contested: CONTESTED_RETURN_ADDENDA };

export const isReturnAddenda = (record: string): boolean => record.startsWith(RETURN_ADDENDA.prefix);
export const isCorrectionAddenda = (record: string): boolean => record.startsWith(CORRECTION_ADDENDA.prefix);

/** An addenda's type code gives its layout, except that returns and corrections differ by their reason code. */
export function addendaLayoutOf(record: string): Layout | undefined {
  if (record.startsWith(PAYMENT_ADDENDA.prefix)) return PAYMENT_ADDENDA;
  const code = rawOf(record, RETURN_ADDENDA.fields.reasonCode);
  if (isReturnAddenda(record)) return RETURNS[returnKindOf(code)];
  if (isCorrectionAddenda(record)) return isRefusedCorrection(code) ? REFUSED_CORRECTION_ADDENDA : CORRECTION_ADDENDA;
  return BY_PREFIX.get(record.slice(0, 3));
}
