import { payeesMigration } from './100-payees';
import { claimsMigration } from './101-claims';
import { disbursementsMigration } from './102-disbursements';
import { achFilesMigration } from './103-ach-files';
import { payrollRunsMigration } from './150-payroll-runs';
import { warrantImportsMigration } from './160-warrant-imports';
import { cancelledRunsMigration } from './170-cancelled-runs';

export const MIGRATIONS = [
  payeesMigration,
  claimsMigration,
  disbursementsMigration,
  achFilesMigration,
  payrollRunsMigration,
  warrantImportsMigration,
  cancelledRunsMigration,
];
