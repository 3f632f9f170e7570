import { Area } from '@fisc/service';
import { DeductionBook } from './deductions/deduction-book';
import { Deduction } from './deductions/deduction.entity';
import { DeductionsController } from './deductions/deductions.controller';
import { DeductionsService } from './deductions/deductions.service';
import { PaymentFile } from './payment-files/payment-file.entity';
import { PaymentFilesController } from './payment-files/payment-files.controller';
import { paymentFiles } from './payment-files/payment-files.life-cycle';
import { PaymentFilesService } from './payment-files/payment-files.service';
import { PaymentEntry } from './payments/payment-entry';
import { PaymentViews } from './payments/payment-views';
import { Payment } from './payments/payment.entity';
import { PaymentsController } from './payments/payments.controller';
import { portalPayments } from './payments/payments.life-cycle';
import { PaymentsService } from './payments/payments.service';
import { QuotesController } from './quotes/quotes.controller';
import { QuotesService } from './quotes/quotes.service';
import { Tracker } from './tracker/tracker';
import { TrackerController } from './tracker/tracker.controller';
import { PaymentVoid } from './voids/payment-void.entity';
import { VoidsController } from './voids/voids.controller';
import { paymentVoids } from './voids/voids.life-cycle';
import { VoidsService } from './voids/voids.service';

/** What payers have paid, and all that is taken back from it. */
@Area({
  entities: [Payment, Deduction, PaymentVoid, PaymentFile],
  lifeCycles: [portalPayments, paymentVoids, paymentFiles],
  controllers: [
    QuotesController,
    PaymentsController,
    DeductionsController,
    VoidsController,
    PaymentFilesController,
    TrackerController,
  ],
  providers: [
    QuotesService,
    PaymentEntry,
    PaymentViews,
    PaymentsService,
    DeductionBook,
    DeductionsService,
    VoidsService,
    PaymentFilesService,
    Tracker,
  ],
})
export class PaymentsArea {}
