import { Area } from '@fisc/service';
import { AccountsService } from './accounts/accounts.service';
import { prenotes } from './accounts/prenotes.life-cycle';
import { PayeeImport } from './import/payee-import';
import { PayeeEntry } from './payee-entry';
import { PayeeViews } from './payee-views';
import { Payee } from './payee.entity';
import { PayeesController } from './payees.controller';
import { firstPayments, payeeAccounts, payeeHolds } from './payees.life-cycle';
import { PayeesService } from './payees.service';
import { Review } from './reviews/review.entity';
import { reviews } from './reviews/reviews.life-cycle';

@Area({
  entities: [Payee, Review],
  lifeCycles: [payeeAccounts, prenotes, firstPayments, payeeHolds, reviews],
  controllers: [PayeesController],
  providers: [AccountsService, PayeeEntry, PayeeImport, PayeesService, PayeeViews],
})
export class PayeesArea {}
