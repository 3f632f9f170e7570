import { FILE_EXCHANGE } from '@fisc/file-exchange';
import { ServiceModule } from '@fisc/service';
import { ClaimEntry } from './claims/claim-entry';
import { ClaimViews } from './claims/claim-views';
import { Claim } from './claims/claim.entity';
import { ClaimsController } from './claims/claims.controller';
import { ClaimsService } from './claims/claims.service';
import { Disbursement } from './disbursements/disbursement.entity';
import { FundBalancesController } from './funds/fund-balances.controller';
import { Journal } from './journal/journal';
import { JournalController } from './journal/journal.controller';
import { MIGRATIONS } from './migrations';
import { PayDates } from './pay-cycles/pay-dates';
import { AccountsService } from './payees/accounts.service';
import { PayeeEntry } from './payees/payee-entry';
import { PayeeViews } from './payees/payee-views';
import { Payee } from './payees/payee.entity';
import { PayeesController } from './payees/payees.controller';
import { PayeesService } from './payees/payees.service';
import { Review } from './reviews/review.entity';
import { ReviewsController } from './reviews/reviews.controller';
import { ReviewsService } from './reviews/reviews.service';

@ServiceModule({
  name: 'disbursement',
  migrations: MIGRATIONS,
  entities: [Payee, Review, Claim, Disbursement],
  controllers: [PayeesController, ReviewsController, ClaimsController, FundBalancesController, JournalController],
  providers: [
    ...FILE_EXCHANGE,
    PayeeEntry,
    PayeesService,
    AccountsService,
    PayeeViews,
    ReviewsService,
    ClaimEntry,
    ClaimsService,
    ClaimViews,
    Journal,
    PayDates,
  ],
})
export class DisbursementModule {}
