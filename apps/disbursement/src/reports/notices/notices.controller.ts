import type { Actor } from '@fisc/access';
import { CurrentActor, Id, Reads } from '@fisc/http';
import { whenever } from '@fisc/life-cycle';
import { Controller } from '@nestjs/common';
import { PAYEES } from '../../payees';
import { REVERSALS } from '../../payments';
import { AGENCY_READERS, STATE_READERS } from '../../roles';
import { Notices, noticeSchema } from './notices';

const NOTICE = { roles: AGENCY_READERS, returns: noticeSchema, report: true } as const;

@Controller('v1')
export class NoticesController {
  constructor(private readonly notices: Notices) {}

  @Reads('payees/:id/confirmation-notice', {
    ...NOTICE,
    summary: 'The notice that a vendor signs after its first ACH payment',
    roles: STATE_READERS,
    action: whenever(
      PAYEES,
      ({ confirmation, firstPaymentId }) => confirmation === 'awaiting' && firstPaymentId !== null,
    ),
  })
  ofFirstPayment(@CurrentActor() actor: Actor, @Id() id: string) {
    return this.notices.ofFirstPayment(actor, id);
  }

  @Reads('disbursements/:id/remittance-advice', {
    ...NOTICE,
    summary: 'The letter that tells the payee what a payment or warrant pays',
  })
  ofRemittance(@CurrentActor() actor: Actor, @Id() id: string) {
    return this.notices.ofRemittance(actor, id);
  }

  @Reads('reversals/:id/notice', {
    ...NOTICE,
    summary: "The payee's notice of a reversal",
    action: whenever(REVERSALS, ({ approvedBy }) => approvedBy !== null),
  })
  ofReversal(@CurrentActor() actor: Actor, @Id() id: string) {
    return this.notices.ofReversal(actor, id);
  }
}
