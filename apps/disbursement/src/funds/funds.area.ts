import { Area } from '@fisc/service';
import { FundBalanceViews } from './balances/fund-balance-views';
import { FundBalancesController } from './balances/fund-balances.controller';
import { JournalViews } from './journal/journal-views';
import { JournalController } from './journal/journal.controller';

@Area({ controllers: [FundBalancesController, JournalController], providers: [FundBalanceViews, JournalViews] })
export class FundsArea {}
