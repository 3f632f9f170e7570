import { type Identified, idsOf, sql } from '@fisc/database';
import { digestOf, type Effect, type Guard, idsIn, lifeCycle, rowsIn, secondPerson, tableOf } from '@fisc/life-cycle';
import { conflict } from '@fisc/problems';
import type { Tx } from '@fisc/write-path';
import { PAYEE_AS_SEEN } from '../../payees';
import type { Disbursement } from '../disbursements/disbursement.entity';
import { refreshClaimsOf } from '../disbursements/payment-books';
import { DisbursementRequest, OPEN_STATUSES, subjectIdOf } from './request.entity';

const REQUESTS = tableOf(DisbursementRequest);

/** A reissue goes to the payee's present name and address, and a resend to its present account. */
const PAYMENT_AS_SEEN = sql`(
  SELECT jsonb_build_array(d.status, CASE WHEN requests.kind IN ('reissue', 'resend') THEN ${PAYEE_AS_SEEN} END)
  FROM disbursements d LEFT JOIN payees p ON p.id = d.payee_id WHERE d.id = requests.disbursement_id)`;

/** Each answer of the bank, and each payment that settles, changes what it means to replace a file, or to record the bank's word on it. */
const FILE_AS_SEEN = sql`(
  SELECT jsonb_build_array(o.status, (
    SELECT ${digestOf(sql`string_agg(concat(e.status, (SELECT status FROM disbursements WHERE id = e.disbursement_id)), '' ORDER BY e.id)`)}
    FROM ach_entries e WHERE e.file_id = o.id))
  FROM outbound_files o WHERE o.id = requests.file_id)`;

const requestApproval = secondPerson({
  table: REQUESTS,
  noun: 'request',
  madeBy: sql`created_by`,
  request: {
    subjectType: 'disbursement_request',
    waits: sql`status = 'requested'`,
    askedAt: sql`created_at`,
    seen: sql`kind, details, ${PAYMENT_AS_SEEN}, ${FILE_AS_SEEN}`,
    description: sql`'Request about ' || subject || ': ' || replace(kind, '_', ' ')`,
    amountCents: sql`amount_cents`,
    agency: sql`agency`,
    decline: 'decline',
  },
});

const APPROVAL = {
  by: requestApproval,
  from: ['requested'],
  sets: ({ actor }: Tx) => ({ approvedBy: actor.name }),
  audit: 'approve',
} as const;

/** A claim is kept alive by an approved reissue of its warrant. */
const releaseInvoices: Effect<DisbursementRequest> = async (tx, moved) => {
  const ids = rowsIn(moved).flatMap(({ approvedBy, disbursementId }) => (approvedBy && disbursementId) || []);
  if (ids.length > 0) await refreshClaimsOf(tx, ids);
};

export const requests = lifeCycle({
  title: 'Requests about payments, warrants and ACH files',
  noun: 'request',
  subjectType: 'disbursement_request',
  table: REQUESTS,
  states: {
    requested: 'It waits for a second person.',
    approved: "A warrant's reissue is approved, and waits until the bank can no longer pay the original.",
    ready: 'That reissue waits only because its payee is on hold.',
    done: 'It was carried out.',
    declined: 'It was declined, or taken back.',
    ended: 'What happened to its payment overtook it.',
  },
  starts: {
    request: {
      means:
        "Staff ask to resend, reissue or cancel a payment, to settle a second credit, to replace a file, or to record the bank's word on one.",
      by: 'staff',
      to: 'requested',
    },
  },
  moves: {
    approve: { ...APPROVAL, means: 'It is carried out at once.', to: 'done' },
    approveReissue: { ...APPROVAL, means: 'The reissue of a warrant is approved.', to: 'approved' },
    deliverVoid: {
      means: "The bank has the original's void, and its statement shows the original unpaid.",
      by: 'bank',
      from: ['approved'],
      to: 'ready',
      otherwise: 'skip',
      audit: false,
    },
    complete: { means: 'The new warrant is issued.', by: 'system', from: ['ready'], to: 'done' },
    decline: {
      means: 'A warrant whose approved reissue is declined stays void.',
      by: 'staff',
      from: OPEN_STATUSES,
      to: 'declined',
      effects: [releaseInvoices],
    },
    end: {
      means: 'Its payment is paid or returned, or stands again after a rejection.',
      by: 'system',
      from: OPEN_STATUSES,
      to: 'ended',
      otherwise: 'skip',
    },
  },
});

/** What was asked of the payments that moved no longer applies. The default cause is the reason for their move. */
export const endRequests =
  (cause?: string): Effect<Disbursement> =>
  (tx, moved, reasonForMove) => {
    const reason = cause ?? reasonForMove;
    return requests.moveAll(tx, 'end', {
      where: sql`disbursement_id = ANY(${idsIn(moved)})`,
      set: { statusReason: reason },
      reason,
    });
  };

/** For payments and files alike. */
export const hasNoOpenRequest: Guard<Identified> = async (scene, subjects) => {
  const open = await REQUESTS.read(
    scene,
    sql`coalesce(disbursement_id, file_id) = ANY(${idsOf(subjects)}) AND status = ANY(${OPEN_STATUSES})`,
  );
  const bySubject = new Map(open.map((request) => [subjectIdOf(request), request]));
  return (subject) => {
    const request = bySubject.get(subject.id);
    if (!request) return;
    const { id, kind, status } = request;
    throw conflict('already_requested', `${request.subject} already has an open request (${kind}, ${status}).`, { id });
  };
};
