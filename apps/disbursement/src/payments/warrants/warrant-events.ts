import type { IsoDate } from '@fisc/calendar';
import { inParts, warrantsIssued, warrantsVoided } from '@fisc/contracts';
import type { Tx } from '@fisc/write-path';
import type { Disbursement, VoidStatus } from '../disbursements/disbursement.entity';

/** One key for all, so that a void never overtakes its issue. */
const KEY = 'warrants';

type Warrant = Pick<Disbursement, 'id' | 'number' | 'amountCents'>;
export type IssuedWarrant = Warrant & Pick<Disbursement, 'payeeName' | 'issuedOn' | 'expiresOn' | 'reissueOf'>;

export function announceWarrants(tx: Tx, issued: readonly IssuedWarrant[]): void {
  for (const { items, ...numbers } of inParts(issued)) {
    const warrants = items.map((warrant) => ({
      ...warrant,
      disbursementId: warrant.id,
      expiresOn: warrant.expiresOn as IsoDate,
    }));
    tx.emit(warrantsIssued, KEY, { ...numbers, warrants });
  }
}

export function announceVoids(tx: Tx, voided: readonly Warrant[], reason: VoidStatus, { reissue = false } = {}): void {
  for (const { items, ...numbers } of inParts(voided)) {
    const warrants = items.map(({ id, number, amountCents }) => ({
      disbursementId: id,
      number,
      amountCents,
      reason,
      voidedOn: tx.today,
      reissue,
    }));
    tx.emit(warrantsVoided, KEY, { ...numbers, warrants });
  }
}
