import { addDays, type IsoDate, laterOf } from '@fisc/calendar';
import { OutboundFile } from '@fisc/file-exchange';
import { requirePassing } from '@fisc/life-cycle';
import { againstRule } from '@fisc/problems';
import type { Scene } from '@fisc/write-path';
import type { FileRequestKind, RequestDetails, Subject } from '../requests/request.entity';
import { AchFile } from './ach-file.entity';
import { entriesToAnswer } from './entries-to-answer';
import { FILE_REQUEST_GUARDS } from './file-guards';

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
