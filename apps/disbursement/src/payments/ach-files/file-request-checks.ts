import { addDays, type IsoDate, laterOf } from '@fisc/calendar';
import { allOf, type Session, sql } from '@fisc/database';
import { OutboundFile } from '@fisc/file-exchange';
import { requirePassing } from '@fisc/life-cycle';
import { againstRule, conflict } from '@fisc/problems';
import type { Scene } from '@fisc/write-path';
import { AWAITS_RESEND, IS_ONLY_REDEEMED } from '../disbursements/rejections';
import type { FileRequestKind, RequestDetails, Subject } from '../requests/request.entity';
import { type AchEntry, AchFile } from './ach-file.entity';
import { FILE_REQUEST_GUARDS } from './file-guards';
import { judgeVerdict, type VerdictFacts } from './judge-verdict';

const MOST_DAYS_LATE = 14;

/** An acceptance is recorded once, so a mistyped date would keep its payments outstanding or close their reversal window. */
function checkSettlementDate(settlesOn: IsoDate, { createdOn, effectiveDate }: AchFile, today: IsoDate): void {
  const latest = addDays(laterOf(effectiveDate, today), MOST_DAYS_LATE);
  if (settlesOn >= createdOn && settlesOn <= latest) return;
  throw againstRule(
    'bad_settlement_date',
    `settlesOn: expected a day from ${createdOn}, when the file was made, to ${latest}.`,
  );
}

/** Asked at the request, and again at its approval. */
export async function checkFileRequest(
  scene: Scene,
  kind: FileRequestKind,
  id: string,
  details: RequestDetails,
): Promise<Subject> {
  const [file, outbound] = [await scene.get(AchFile, id), await scene.get(OutboundFile, id)];
  await requirePassing(scene, [outbound], ...FILE_REQUEST_GUARDS[kind]);
  if (details.settlesOn) checkSettlementDate(details.settlesOn, file, scene.today);
  if (kind === 'record_confirmation') await entriesToAnswer(scene, id, details);
  return { fileId: id, disbursementId: null, agency: null, subject: outbound.name, amountCents: file.creditCents };
}

/** An earlier verdict is changed only where that is asked for, and while staff have done nothing that rests on it. */
export async function entriesToAnswer(
  session: Session,
  fileId: string,
  { status: verdict = 'accepted', traceNumbers, overrule }: RequestDetails,
) {
  const which = traceNumbers ? sql`trace_number = ANY(${traceNumbers})` : !overrule && sql`status = 'unconfirmed'`;
  const found = await session.rows<Pick<AchEntry, 'id' | 'traceNumber'> & Omit<VerdictFacts, 'verdict'>>(sql`
      SELECT id, trace_number, kind, is_replaced,
        CASE WHEN ${verdict === 'accepted'} AND ${AWAITS_RESEND} THEN 'unconfirmed' ELSE status END status,
        (SELECT CASE WHEN ${verdict === 'rejected'} AND ${IS_ONLY_REDEEMED} THEN 'issued' ELSE d.status END
         FROM disbursements d WHERE d.id = e.disbursement_id) payment_status
      FROM ach_entries e WHERE ${allOf([sql`file_id = ${fileId}`, which])} ORDER BY id`);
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
