import { Database, findPage, type Page } from '@fisc/database';
import { formatDollars } from '@fisc/money';
import { againstRule } from '@fisc/problems';
import { Answer, type Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { referenceReused } from '../../references';
import { FeeFund } from './fee-fund';
import { OperatorTransfer } from './operator-transfer.entity';
import type { NewOperatorTransfer, OperatorTransfersQuery } from './operator-transfers.schemas';

@Injectable()
export class OperatorTransfersService {
  constructor(
    private readonly database: Database,
    private readonly fund: FeeFund,
  ) {}

  list(query: OperatorTransfersQuery): Promise<Page<OperatorTransfer>> {
    return findPage(this.database, OperatorTransfer, query);
  }

  async record(tx: Tx, given: NewOperatorTransfer): Promise<OperatorTransfer | Answer<OperatorTransfer>> {
    const { reference, amountCents, transferredOn } = given;
    await tx.lockName('fee-fund');
    const first = await tx.manager.findOneBy(OperatorTransfer, { reference });
    if (first?.amountCents === amountCents && first.transferredOn === transferredOn) return new Answer(200, first);
    if (first) throw referenceReused('transfer', first);
    if (transferredOn > tx.today) throw againstRule('future_date', 'transferredOn: record a transfer once it is made.');
    const left = await this.fund.leftOn(tx, tx.today);
    if (amountCents > Math.max(left, 0)) {
      throw againstRule('exceeds_fee_fund', `amountCents: the convenience fees have only ${formatDollars(left)} left.`);
    }
    return tx.insert(OperatorTransfer, { ...given, createdBy: tx.actor.name, createdAt: tx.now });
  }
}
