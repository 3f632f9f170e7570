import { requireVisible } from '@fisc/access';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { lockPayments } from '../payments-lock';
import { Claim } from './claim.entity';
import { claims } from './claims.life-cycle';
import { asWarrant } from './pdt';

@Injectable()
export class ClaimsService {
  async hold(tx: Tx, id: string, reason: string): Promise<void> {
    await claims.move(tx, await this.lock(tx, id), 'hold', { reason });
  }

  async withdraw(tx: Tx, id: string, reason: string): Promise<void> {
    await claims.move(tx, await this.lock(tx, id), 'withdraw', { reason });
  }

  async convertToWarrant(tx: Tx, id: string): Promise<void> {
    const claim = await this.lock(tx, id);
    await claims.move(tx, claim, 'convert', { set: { pdt: asWarrant(claim.pdt) } });
  }

  private async lock(tx: Tx, id: string): Promise<Claim> {
    await lockPayments(tx);
    return requireVisible(tx.actor, 'claim', await tx.lock(Claim, id));
  }
}
