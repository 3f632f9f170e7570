import type { Actor } from '@fisc/access';
import { CurrentActor, CurrentTx, Id, pageOf, Reads, reasonBody, type ReasonBody, Writes } from '@fisc/http';
import type { Tx } from '@fisc/write-path';
import { Body, Controller, Query } from '@nestjs/common';
import { AGENCY_READERS } from '../../roles';
import { requestSchema } from '../requests/requests.schemas';
import { RequestsService } from '../requests/requests.service';
import { warrants } from '../warrants/warrants.life-cycle';
import { WarrantsService } from '../warrants/warrants.service';
import { achPayments } from './ach-payments.life-cycle';
import { DisbursementViews } from './disbursement-views';
import {
  dailyQuery,
  type DailyQuery,
  dailySchema,
  disbursementDetailSchema,
  disbursementQuery,
  type DisbursementQuery,
  disbursementSchema,
} from './disbursements.schemas';
import { lockDisbursement } from './lock-disbursement';
import { ASKING_OF_PAYMENTS } from './payment-requests';

const ASKING = { roles: ['agency', 'bfc'], body: reasonBody, returns: requestSchema, status: 201 } as const;
const ACTING = { roles: ['bfc'], returns: disbursementDetailSchema } as const;

@Controller('v1/disbursements')
export class DisbursementsController {
  constructor(
    private readonly views: DisbursementViews,
    private readonly requests: RequestsService,
    private readonly warrants: WarrantsService,
  ) {}

  @Reads('', {
    summary: 'List ACH payments and warrants',
    roles: AGENCY_READERS,
    query: disbursementQuery,
    returns: pageOf(disbursementSchema),
  })
  list(@CurrentActor() actor: Actor, @Query() query: DisbursementQuery) {
    return this.views.list(actor, query);
  }

  @Reads('daily', {
    summary: 'Money out by day of issue',
    roles: AGENCY_READERS,
    query: dailyQuery,
    returns: dailySchema,
  })
  daily(@CurrentActor() actor: Actor, @Query() query: DailyQuery) {
    return this.views.daily(actor, query);
  }

  @Reads(':id', {
    summary: 'Read a payment or warrant, with its lines',
    roles: AGENCY_READERS,
    returns: disbursementDetailSchema,
  })
  get(@CurrentActor() actor: Actor, @Id() id: string) {
    return this.views.get(actor, id);
  }

  @Writes(':id/resend', {
    ...ASKING,
    summary: 'Ask to send a rejected payment again',
    roles: ['bfc'],
    action: ASKING_OF_PAYMENTS.resend,
  })
  resend(@CurrentTx() tx: Tx, @Id() id: string, @Body() { reason }: ReasonBody) {
    return this.requests.ask(tx, 'resend', id, reason);
  }

  @Writes(':id/reissue', {
    ...ASKING,
    summary: 'Ask to replace a warrant, or a rejected or returned payment, with a new warrant',
    action: ASKING_OF_PAYMENTS.reissue,
  })
  reissue(@CurrentTx() tx: Tx, @Id() id: string, @Body() { reason }: ReasonBody) {
    return this.requests.ask(tx, 'reissue', id, reason);
  }

  @Writes(':id/cancel', {
    ...ASKING,
    summary: 'Ask to cancel a warrant or a rejected payment',
    action: ASKING_OF_PAYMENTS.cancel,
  })
  cancel(@CurrentTx() tx: Tx, @Id() id: string, @Body() { reason }: ReasonBody) {
    return this.requests.ask(tx, 'cancel', id, reason);
  }

  @Writes(':id/settle-second-credit', {
    ...ASKING,
    summary: 'Ask to record that the bank has given back money that came in twice',
    roles: ['bfc'],
    action: ASKING_OF_PAYMENTS.settle_second_credit,
  })
  settleSecondCredit(@CurrentTx() tx: Tx, @Id() id: string, @Body() { reason }: ReasonBody) {
    return this.requests.ask(tx, 'settle_second_credit', id, reason);
  }

  @Writes(':id/stop', {
    ...ACTING,
    summary: 'Stop a warrant at once',
    body: reasonBody,
    action: warrants.action('stop'),
  })
  async stop(@CurrentTx() tx: Tx, @Id() id: string, @Body() { reason }: ReasonBody) {
    await this.warrants.stop(tx, id, reason);
    return this.views.get(tx.actor, id, tx);
  }

  @Writes(':id/transfer-cash', {
    ...ACTING,
    summary: "Pass a returned or reversed payment's money on to its agency",
    action: achPayments.action('transferCash'),
  })
  async transferCash(@CurrentTx() tx: Tx, @Id() id: string) {
    await achPayments.move(tx, await lockDisbursement(tx, id), 'transferCash');
    return this.views.get(tx.actor, id, tx);
  }
}
