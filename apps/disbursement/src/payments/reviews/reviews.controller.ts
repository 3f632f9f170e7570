import { CurrentTx, Id, pageOf, Reads, reasonBody, type ReasonBody, Writes } from '@fisc/http';
import { approvedBy } from '@fisc/life-cycle';
import type { Tx } from '@fisc/write-path';
import { Body, Controller, Query } from '@nestjs/common';
import { reviews } from '../../payees';
import { STATE_READERS } from '../../roles';
import { reviewQuery, type ReviewQuery, reviewSchema } from './reviews.schemas';
import { reviewClearing, ReviewsService } from './reviews.service';

const DECIDING = { roles: ['bfc', 'banking'], body: reasonBody, returns: reviewSchema } as const;

@Controller('v1/fraud-reviews')
export class ReviewsController {
  constructor(private readonly reviews: ReviewsService) {}

  @Reads('', {
    summary: 'The fraud review list',
    roles: STATE_READERS,
    query: reviewQuery,
    returns: pageOf(reviewSchema),
  })
  list(@Query() query: ReviewQuery) {
    return this.reviews.list(query);
  }

  @Reads(':id', { summary: 'Read a fraud review', roles: STATE_READERS, returns: reviewSchema })
  get(@Id() id: string) {
    return this.reviews.get(id);
  }

  @Writes(':id/clear', {
    ...DECIDING,
    summary: 'Find nothing wrong, so that a waiting payment goes out',
    action: approvedBy(reviewClearing, reviews.action('clear')),
  })
  clear(@CurrentTx() tx: Tx, @Id() id: string, @Body() { reason }: ReasonBody) {
    return this.reviews.decide(tx, id, 'clear', reason);
  }

  @Writes(':id/refuse', {
    ...DECIDING,
    summary: 'Suspect fraud, and put the payee on hold',
    action: reviews.action('refuse'),
  })
  refuse(@CurrentTx() tx: Tx, @Id() id: string, @Body() { reason }: ReasonBody) {
    return this.reviews.decide(tx, id, 'refuse', reason);
  }
}
