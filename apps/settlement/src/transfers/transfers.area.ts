import { Area } from '@fisc/service';
import { AllocationsController } from './allocations/allocations.controller';
import { AllocationsService } from './allocations/allocations.service';
import { DayClose } from './closes/day-close';
import { streamCloses } from './closes/stream-closes.life-cycle';
import { FeeFund } from './operator-transfers/fee-fund';
import { OperatorTransfer } from './operator-transfers/operator-transfer.entity';
import { OperatorTransfersController } from './operator-transfers/operator-transfers.controller';
import { OperatorTransfersService } from './operator-transfers/operator-transfers.service';
import { DepositMatches } from './transfers/deposit-matches';
import { TransferMaker } from './transfers/transfer-maker';
import { TransfersController } from './transfers/transfers.controller';
import { processorTransfers } from './transfers/transfers.life-cycle';
import { TransfersService } from './transfers/transfers.service';

/** The closed days' totals, and the transfers that they go into. An allocation is here because it can change both. */
@Area({
  entities: [OperatorTransfer],
  lifeCycles: [streamCloses, processorTransfers],
  controllers: [TransfersController, AllocationsController, OperatorTransfersController],
  providers: [
    DayClose,
    TransferMaker,
    TransfersService,
    DepositMatches,
    AllocationsService,
    FeeFund,
    OperatorTransfersService,
  ],
})
export class TransfersArea {}
