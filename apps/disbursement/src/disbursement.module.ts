import { FILE_EXCHANGE } from '@fisc/file-exchange';
import { ServiceModule } from '@fisc/service';
import { ClaimsArea } from './claims';
import { FundsArea } from './funds';
import { payeesMigration } from './migrations/100-payees';
import { claimsMigration } from './migrations/101-claims';
import { disbursementsMigration } from './migrations/102-disbursements';
import { achFilesMigration } from './migrations/103-ach-files';
import { payrollRunsMigration } from './migrations/104-payroll-runs';
import { warrantImportsMigration } from './migrations/105-warrant-imports';
import { statesMigration } from './migrations/106-states';
import { PayDates } from './pay-dates';
import { PayeesArea } from './payees';
import { PaymentsArea } from './payments';
import { PayrollArea } from './payroll';
import { ReportsArea } from './reports';

@ServiceModule({
  name: 'disbursement',
  migrations: [
    payeesMigration,
    claimsMigration,
    disbursementsMigration,
    achFilesMigration,
    payrollRunsMigration,
    warrantImportsMigration,
    statesMigration,
  ],
  providers: [...FILE_EXCHANGE, PayDates],
  areas: [FundsArea, PayeesArea, ClaimsArea, PaymentsArea, PayrollArea, ReportsArea],
})
export class DisbursementModule {}
