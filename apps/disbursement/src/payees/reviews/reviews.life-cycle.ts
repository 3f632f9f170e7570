import { sql } from '@fisc/database';
import { type Effect, lifeCycle, rowsIn, tableOf } from '@fisc/life-cycle';
import type { Tx } from '@fisc/write-path';
import { Payee } from '../payee.entity';
import { holdPayee, payeeHolds } from '../payees.life-cycle';
import { Review } from './review.entity';

export const REVIEWS = tableOf(Review, { as: 'r' });

const REVIEWS_ALERT = { code: 'reviews_open', subjectType: 'review', subjectId: 'list' };

export async function alertOnOpenReviews(tx: Tx): Promise<void> {
  const { count } = await tx.one<{ count: number }>(sql`SELECT count(*) FROM reviews WHERE status = 'open'`);
  if (count === 0) return tx.clearAlert(REVIEWS_ALERT);
  tx.alert({
    ...REVIEWS_ALERT,
    severity: 'warning',
    message: `Accounts and payments on the fraud review list: ${count}.`,
  });
}

const decided = ({ actor }: Tx) => ({ decidedBy: actor.name });

const holdPayees: Effect<Review> = async (tx, moved, reason) => {
  for (const { payeeId } of rowsIn(moved)) {
    const payee = await tx.lock(Payee, payeeId);
    if (payeeHolds.allows(payee, 'hold')) await holdPayee(tx, payee, reason ?? '');
  }
};

export const reviews = lifeCycle({
  title: 'Fraud reviews',
  noun: 'review',
  subjectType: 'review',
  table: REVIEWS,
  states: {
    open: 'An account or a payment looks unusual, and waits for a person. A large payment does not go out meanwhile.',
    cleared: 'Nothing was found wrong.',
    refused: 'Fraud is suspected, and the payee was put on hold.',
    lapsed: 'The payment that waited for it is no longer planned.',
  },
  starts: {
    list: { means: 'An account or a payment is put on the list.', by: 'system', to: 'open', audit: false },
  },
  moves: {
    clear: {
      means: 'Someone who entered neither the account nor one of the claims finds nothing wrong.',
      by: 'approval',
      from: ['open'],
      to: 'cleared',
      sets: decided,
      effects: [alertOnOpenReviews],
    },
    refuse: {
      means: 'Fraud is suspected.',
      by: 'staff',
      from: ['open'],
      to: 'refused',
      sets: decided,
      effects: [holdPayees, alertOnOpenReviews],
    },
    lapse: {
      means: 'Its claims have left the queue, or wait under a newer review.',
      by: 'system',
      from: ['open'],
      to: 'lapsed',
      audit: false,
    },
    relist: {
      means: 'The same payment comes up again.',
      by: 'system',
      from: ['refused', 'lapsed'],
      to: 'open',
      audit: false,
    },
  },
});
