export { DisbursementModule } from './disbursement.module';
