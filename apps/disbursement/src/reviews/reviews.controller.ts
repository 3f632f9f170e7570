import { Database, selectPage, sql } from '@fisc/database';
import {
  CurrentTx,
  field,
  Id,
  listQuery,
  pageOf,
  Reads,
  type ReasonBody,
  reasonBody,
  shownTime,
  Writes,
} from '@fisc/http';
import type { Tx } from '@fisc/write-path';
import { Body, Controller, Query } from '@nestjs/common';
import { z } from 'zod';
import { STATE_READERS } from '../roles';
import { REVIEW_REASONS, REVIEW_STATUSES } from './review.entity';
import { ReviewsService, SELECT_REVIEWS } from './reviews.service';

const reviewQuery = listQuery({ status: z.enum(REVIEW_STATUSES), reason: z.enum(REVIEW_REASONS), payeeId: field.id });
type ReviewQuery = z.output<typeof reviewQuery>;

const reviewSchema = z.object({
  id: z.string(),
  status: z.enum(REVIEW_STATUSES),
  reasons: z.array(z.enum(REVIEW_REASONS)),
  payeeId: z.string(),
  payeeName: z.string(),
  vendorNumber: z.string(),
  accountEnteredBy: z.string().nullable(),
  sharedWith: z
    .array(z.object({ payeeId: z.string(), payeeName: z.string() }))
    .describe('Up to ten other payees with the same account.'),
  amountCents: z.int().nullable().describe('Null where an account is listed, not a payment.'),
  claimIds: z.array(z.string()),
  disbursementId: z.string().nullable(),
  isWaiting: z.boolean().describe('The payment does not go out until this review is cleared.'),
  createdAt: shownTime,
  decidedBy: z.string().nullable(),
  decisionReason: z.string().nullable(),
});

const DECIDING = { roles: ['bfc', 'banking'], body: reasonBody, returns: reviewSchema } as const;

@Controller('v1/fraud-reviews')
export class ReviewsController {
  constructor(
    private readonly database: Database,
    private readonly reviews: ReviewsService,
  ) {}

  @Reads('', {
    summary: 'The fraud review list',
    roles: STATE_READERS,
    query: reviewQuery,
    returns: pageOf(reviewSchema),
  })
  list(@Query() query: ReviewQuery) {
    const { status, reason, payeeId } = query;
    return selectPage(this.database, query, {
      select: SELECT_REVIEWS,
      where: [
        status && sql`r.status = ${status}`,
        reason && sql`${reason} = ANY(r.reasons)`,
        payeeId && sql`r.payee_id = ${payeeId}`,
      ],
      id: 'r.id',
    });
  }

  @Writes(':id/clear', { ...DECIDING, summary: 'Find nothing wrong, so that a waiting payment goes out' })
  clear(@CurrentTx() tx: Tx, @Id() id: string, @Body() { reason }: ReasonBody) {
    return this.reviews.decide(tx, id, 'clear', reason);
  }

  @Writes(':id/refuse', { ...DECIDING, summary: 'Suspect fraud, and put the payee on hold' })
  refuse(@CurrentTx() tx: Tx, @Id() id: string, @Body() { reason }: ReasonBody) {
    return this.reviews.decide(tx, id, 'refuse', reason);
  }
}
