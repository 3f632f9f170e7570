import { achVerdictSchema } from '@fisc/contracts';
import { allOf, type Identified, idsOf, type Session, sql, type Sql } from '@fisc/database';
import type { Guard } from '@fisc/life-cycle';
import { againstRule, conflict } from '@fisc/problems';
import { DISBURSEMENT_STATUSES } from '../../payment-words';
import { AWAITS_RESEND, IS_ONLY_REDEEMED } from '../disbursements/rejections';
import type { RequestDetails } from '../requests/request.entity';
import { type AchEntry, ENTRY_STATUSES } from './ach-file.entity';
import { ENTRY_KINDS } from './batches';
import { judgeVerdict, type VerdictFacts } from './judge-verdict';

const VERDICTS = achVerdictSchema.shape.status.options;

/** Entries as they stand for a verdict that staff record, which can also call off a resend or undo a redemption. */
const entriesFacing = (verdict: Sql) => sql`
  SELECT id, trace_number, kind, is_replaced,
    CASE WHEN ${verdict} = 'accepted' AND ${AWAITS_RESEND} THEN 'unconfirmed' ELSE status END status,
    (SELECT CASE WHEN ${verdict} = 'rejected' AND ${IS_ONLY_REDEEMED} THEN 'issued' ELSE d.status END
     FROM disbursements d WHERE d.id = e.disbursement_id) payment_status
  FROM ach_entries e`;

/** An earlier verdict is changed only where that is asked for, and while staff have done nothing that rests on it. */
export async function entriesToAnswer(
  session: Session,
  fileId: string,
  { status: verdict = 'accepted', traceNumbers, overrule }: RequestDetails,
) {
  const which = traceNumbers ? sql`trace_number = ANY(${traceNumbers})` : !overrule && sql`status = 'unconfirmed'`;
  const found = await session.rows<Pick<AchEntry, 'id' | 'traceNumber'> & Omit<VerdictFacts, 'verdict'>>(
    sql`${entriesFacing(sql`${verdict}`)} WHERE ${allOf([sql`file_id = ${fileId}`, which])} ORDER BY id`,
  );
  const entries = found.filter((entry) => judgeVerdict({ ...entry, verdict }) === 'apply');
  const missing = traceNumbers?.find((trace) => !entries.some((entry) => entry.traceNumber === trace));
  if (missing)
    throw againstRule(
      'unknown_trace_number',
      `traceNumbers: ${missing} is not in this file, already has this answer, or has been acted on.`,
    );
  if (entries.length === 0)
    throw conflict(
      'wrong_state',
      'Every entry of this file already has its answer. To change one, give traceNumbers or overrule.',
    );
  return entries;
}

/** Every case that `judgeVerdict` applies, so that the database can stop at a large file's first such entry. */
const ANSWERABLE = VERDICTS.flatMap((verdict) => ENTRY_KINDS.map((kind) => ({ verdict, kind })))
  .flatMap((facts) => ENTRY_STATUSES.map((status) => ({ ...facts, status })))
  .flatMap((facts) => [true, false].map((isReplaced) => ({ ...facts, isReplaced })))
  .flatMap((facts) => [null, ...DISBURSEMENT_STATUSES].map((paymentStatus) => ({ ...facts, paymentStatus })))
  .filter((facts) => judgeVerdict(facts) === 'apply')
  .map(({ verdict, kind, status, isReplaced, paymentStatus }) =>
    [verdict, kind, status, isReplaced, paymentStatus].join(),
  );

/** Whether any body could pass `entriesToAnswer`. */
export const hasEntryToAnswer: Guard<Identified> = async (scene, files) => {
  const answerable = await scene.column<string>(sql`
    SELECT file.id FROM unnest(${idsOf(files)}::uuid[]) file (id), LATERAL (
      SELECT FROM unnest(${VERDICTS}::text[]) verdict, LATERAL (${entriesFacing(sql`verdict`)} WHERE file_id = file.id OFFSET 0) e
      WHERE format('%s,%s,%s,%s,%s', verdict, kind, status, is_replaced::text, payment_status) = ANY(${ANSWERABLE})
      LIMIT 1) first_one`);
  return ({ id }) => {
    if (!answerable.includes(id)) throw conflict('wrong_state', 'No entry of this file can take another answer.');
  };
};
