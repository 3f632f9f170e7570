import { Area } from '@fisc/service';
import { AchFileEvents } from './ach-files/ach-file-events';
import { AchSettlements } from './ach-files/ach-settlements';
import { ConfirmationBook } from './confirmations/confirmation-book';
import { ConfirmationFormat } from './confirmations/confirmation-format';
import { Confirmation } from './confirmations/confirmation.entity';
import { ConfirmationsController } from './confirmations/confirmations.controller';
import { confirmations } from './confirmations/confirmations.life-cycle';
import { ConfirmationsService } from './confirmations/confirmations.service';
import { LateConfirmations } from './confirmations/late-confirmations';
import { AchReturn } from './returns/ach-return.entity';
import { ReturnBook } from './returns/return-book';
import { ReturnsController } from './returns/returns.controller';
import { achReturns } from './returns/returns.life-cycle';
import { ReturnsService } from './returns/returns.service';

/** The ACH files that were sent, and the bank's answers to them. */
@Area({
  entities: [Confirmation, AchReturn],
  lifeCycles: [confirmations, achReturns],
  controllers: [ConfirmationsController, ReturnsController],
  providers: [
    ...[AchFileEvents, AchSettlements],
    ...[ConfirmationFormat, ConfirmationBook, LateConfirmations, ConfirmationsService],
    ...[ReturnBook, ReturnsService],
  ],
})
export class AchArea {}
