import { conflict } from '@fisc/problems';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { type Disbursement, titleOf } from '../disbursements/disbursement.entity';
import { Journal } from '../journal/journal';

/** Money that came back waits in returned item clearing until it is passed on to its agency. */
@Injectable()
export class ReturnedCash {
  constructor(private readonly journal: Journal) {}

  async transfer(tx: Tx, payment: Disbursement): Promise<void> {
    if (payment.returnedCash !== 'in_clearing')
      throw conflict('wrong_state', `${titleOf(payment)} has no cash in returned item clearing.`);
    this.journal.postPayments(tx, 'cash_to_agency', [payment.id]);
    await tx.update(payment, { returnedCash: 'with_agency' }, 'transfer_cash');
  }
}
