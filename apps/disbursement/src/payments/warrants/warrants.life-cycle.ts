import { groupBy } from '@fisc/database';
import { type Effect, lifeCycle, rowsIn } from '@fisc/life-cycle';
import type { Tx } from '@fisc/write-path';
import type { DisbursementStatus } from '../../payment-words';
import { type Disbursement, DISBURSEMENTS, type VoidStatus } from '../disbursements/disbursement.entity';
import { postPayments, refreshClaims } from '../disbursements/payment-books';
import { isNotReissued, isStillOwed } from '../disbursements/reissue-guards';
import { endRequests } from '../requests/requests.life-cycle';
import { announceVoids, announceWarrants } from './warrant-events';

const VOID = ['cancelled', 'stopped', 'expired'] as const;

const announceIssue: Effect<Disbursement> = (tx, moved) => announceWarrants(tx, rowsIn(moved));

/** The bank is told once. A reissue names the warrant again, to ask when it may follow. */
const tellBank =
  ({ reissue = false } = {}): Effect<Disbursement> =>
  (tx, moved) => {
    const news = rowsIn(moved.filter(({ was }) => reissue || was === 'issued'));
    for (const [status, voided] of groupBy(news, (warrant) => warrant.status as VoidStatus))
      announceVoids(tx, voided, status, { reissue });
  };

const VOIDING = {
  sets: (_: Tx, to: DisbursementStatus) => ({ voidedAs: to as VoidStatus }),
  posts: [{ event: 'warrant_voided', from: ['issued'] }],
} as const;

const REPLACING = { by: 'system', to: 'issued', audit: 'reissue', effects: [announceIssue] } as const;

const endsRequests = endRequests('The bank paid the warrant.');

export const warrants = lifeCycle({
  title: 'Warrants',
  noun: 'warrant',
  subjectType: 'disbursement',
  table: DISBURSEMENTS,
  only: { method: 'warrant' },
  states: {
    issued: 'It is outstanding, and the bank will pay it.',
    paid: 'The bank has paid it.',
    stopped: 'The bank is told not to pay it. What it paid is still owed.',
    expired: 'It was not cashed in time. What it paid is still owed.',
    cancelled: 'The bank is told not to pay it. It is no longer owed, unless it is reissued.',
  },
  post: postPayments,
  starts: {
    issue: {
      means: 'The pay cycle issues it.',
      by: 'system',
      to: 'issued',
      posts: ['warrant_issued'],
      audit: false,
      effects: [announceIssue],
    },
    replace: {
      ...REPLACING,
      means: 'An approved reissue replaces a returned payment, or a warrant that the bank can no longer pay.',
      posts: ['accrued_for_reissue', 'warrant_issued'],
    },
    replaceRejected: {
      ...REPLACING,
      means: 'An approved reissue replaces a rejected payment, whose claim is payable already.',
      by: 'approval',
      posts: ['warrant_issued'],
    },
    carryOver: {
      means: 'It is taken over from an older system.',
      by: 'approval',
      to: 'issued',
      posts: ['warrant_carried_over'],
      effects: [announceIssue],
    },
  },
  moves: {
    clear: {
      means: 'The bank pays it.',
      by: 'bank',
      from: ['issued'],
      to: 'paid',
      otherwise: 'skip',
      posts: ['warrant_paid'],
      audit: false,
      effects: [endsRequests],
    },
    reinstate: {
      means: 'A void warrant is presented, and is paid by a decision in positive pay.',
      by: 'staff',
      from: VOID,
      to: 'paid',
      otherwise: 'skip',
      posts: ['warrant_reinstated', 'warrant_paid'],
      effects: [endsRequests, refreshClaims],
    },
    unclear: {
      means: 'The bank takes its payment back. A warrant that was void is void again.',
      by: 'bank',
      from: ['paid'],
      to: ['issued', ...VOID],
      pick: ({ voidedAs }) => voidedAs ?? 'issued',
      otherwise: 'skip',
      sets: () => ({ paidOn: null }),
      posts: ['warrant_returned', { event: 'warrant_voided', to: VOID }],
      effects: [refreshClaims],
    },
    stop: {
      ...VOIDING,
      means: 'A stop is urgent and moves no money out, so one person is enough.',
      by: 'staff',
      from: ['issued'],
      to: 'stopped',
      effects: [tellBank()],
    },
    expire: {
      ...VOIDING,
      means: 'Its last day has passed.',
      by: 'system',
      from: ['issued'],
      to: 'expired',
      effects: [tellBank()],
    },
    cancel: {
      ...VOIDING,
      means: 'It is no longer owed.',
      by: 'approval',
      from: ['issued', 'stopped', 'expired'],
      to: 'cancelled',
      guards: [isNotReissued],
      effects: [tellBank(), refreshClaims],
    },
    reissue: {
      ...VOIDING,
      means: 'It is made void, and a new warrant follows once the bank can no longer pay it.',
      by: 'approval',
      from: ['issued', 'stopped', 'expired', 'cancelled'],
      to: { issued: 'cancelled' },
      guards: [isNotReissued, isStillOwed],
      effects: [tellBank({ reissue: true }), refreshClaims],
    },
  },
});
