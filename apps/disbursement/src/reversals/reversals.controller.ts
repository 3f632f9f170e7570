import { type Actor, requireVisible } from '@fisc/access';
import { Database, selectPage, type Session, sql } from '@fisc/database';
import { CurrentActor, CurrentTx, Id, pageOf, Reads, type ReasonBody, reasonBody, Writes } from '@fisc/http';
import { conflict, notFound } from '@fisc/problems';
import type { Tx } from '@fisc/write-path';
import { Body, Controller, Query } from '@nestjs/common';
import { Notices, noticeSchema } from '../notices/notices';
import { AGENCY_READERS, agencyFilter } from '../roles';
import {
  type NewReversal,
  newReversal,
  type ReversalQuery,
  reversalQuery,
  reversalSchema,
  type ReversalView,
} from './reversals.schemas';
import { ReversalsService } from './reversals.service';

const SELECT_REVERSALS = sql`
  SELECT r.*, d.number, d.payee_name, d.amount_cents, (SELECT trace_number FROM ach_entries WHERE id = r.entry_id)
  FROM reversals r JOIN disbursements d ON d.id = r.disbursement_id`;

@Controller('v1')
export class ReversalsController {
  constructor(
    private readonly database: Database,
    private readonly reversals: ReversalsService,
    private readonly notices: Notices,
  ) {}

  @Writes('disbursements/:id/reversals', {
    summary: 'Ask to reverse a paid ACH payment',
    roles: ['agency', 'bfc'],
    body: newReversal,
    returns: reversalSchema,
    status: 201,
  })
  async request(@CurrentTx() tx: Tx, @Id() id: string, @Body() body: NewReversal) {
    return this.show(tx, tx.actor, (await this.reversals.request(tx, id, body)).id);
  }

  @Reads('reversals', {
    summary: 'List reversals',
    roles: AGENCY_READERS,
    query: reversalQuery,
    returns: pageOf(reversalSchema),
  })
  list(@CurrentActor() actor: Actor, @Query() query: ReversalQuery) {
    const { status, agency, disbursementId } = query;
    return selectPage(this.database, query, {
      select: SELECT_REVERSALS,
      where: [
        agencyFilter('r.agency', actor, agency),
        status && sql`r.status = ${status}`,
        disbursementId && sql`r.disbursement_id = ${disbursementId}`,
      ],
      id: 'r.id',
    });
  }

  @Reads('reversals/:id', { summary: 'Read a reversal', roles: AGENCY_READERS, returns: reversalSchema })
  get(@CurrentActor() actor: Actor, @Id() id: string) {
    return this.show(this.database, actor, id);
  }

  @Reads('reversals/:id/notice', {
    summary: "The payee's notice of a reversal",
    roles: AGENCY_READERS,
    returns: noticeSchema,
    report: true,
  })
  async notice(@CurrentActor() actor: Actor, @Id() id: string) {
    const { disbursementId, reason, status, approvedBy } = await this.show(this.database, actor, id);
    if (!approvedBy)
      throw conflict('wrong_state', `This reversal is ${status}. The payee is told once it is approved.`);
    return this.notices.ofReversal(actor, disbursementId, reason);
  }

  @Writes('reversals/:id/approve', {
    summary: 'Approve a reversal, as a second person',
    roles: ['bfc'],
    returns: reversalSchema,
  })
  async approve(@CurrentTx() tx: Tx, @Id() id: string) {
    await this.reversals.approve(tx, id);
    return this.show(tx, tx.actor, id);
  }

  @Writes('reversals/:id/decline', {
    summary: 'Decline a reversal, or take it back before it is in a file',
    roles: ['agency', 'bfc'],
    body: reasonBody,
    returns: reversalSchema,
  })
  async decline(@CurrentTx() tx: Tx, @Id() id: string, @Body() { reason }: ReasonBody) {
    await this.reversals.decline(tx, id, reason);
    return this.show(tx, tx.actor, id);
  }

  private async show(session: Session, actor: Actor, id: string): Promise<ReversalView> {
    const reversal = await session.first<ReversalView>(sql`${SELECT_REVERSALS} WHERE r.id = ${id}`);
    if (!reversal) throw notFound('reversal', id);
    return requireVisible(actor, 'reversal', reversal);
  }
}
