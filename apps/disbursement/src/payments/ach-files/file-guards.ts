import { idsOf, sql, type Sql } from '@fisc/database';
import { OUTBOUND_FILES, type OutboundFile } from '@fisc/file-exchange';
import { type Action, eachRow, type Guard, oneByOne, secondPerson, tableOf, whenever } from '@fisc/life-cycle';
import { conflict } from '@fisc/problems';
import type { FileRequestKind } from '../requests/request.entity';
import { hasNoOpenRequest } from '../requests/requests.life-cycle';
import { AchFile } from './ach-file.entity';
import { obstacleTo } from './file-obstacles';

export const ACH_FILES = tableOf(AchFile, { as: 'f' });

const ofOutbound = (value: Sql) => sql`(SELECT ${value} FROM outbound_files o WHERE o.id = f.id)`;

export const fileRelease = secondPerson({
  table: ACH_FILES,
  noun: 'file',
  madeBy: sql`created_by`,
  isNeeded: ({ ach }) => ach.needsRelease,
  request: {
    subjectType: 'ach_file',
    waits: sql`downloaded_by IS NULL AND ${ofOutbound(sql`o.status = 'held'`)}`,
    askedAt: ofOutbound(sql`o.created_at`),
    // Its content never changes, but a colleague can have held it back since, or asked to replace it.
    seen: sql`(SELECT max(position) FROM audit_log WHERE subject_id = f.id::text AND action = 'hold'),
      (SELECT id FROM requests WHERE file_id = f.id AND status = 'requested')`,
    description: ofOutbound(sql`'ACH file ' || o.name`),
    amountCents: sql`credit_cents`,
    decline: 'rebuild',
  },
});

/** A guard that sees each outbound file with its own row. */
const withAchFile =
  (judge: (outbound: OutboundFile, file: AchFile) => void): Guard<OutboundFile> =>
  async (scene, outbounds) => {
    const files = new Map(
      (await ACH_FILES.read(scene, ACH_FILES.hasKey(idsOf(outbounds)))).map((file) => [file.id, file]),
    );
    return (outbound) => judge(outbound, files.get(outbound.id) as AchFile);
  };

export const isNotDownloaded = withAchFile(({ name }, { downloadedBy }) => {
  if (!downloadedBy) return;
  throw conflict(
    'file_may_be_at_bank',
    `${downloadedBy} has downloaded ${name}, so the bank may have it. Record its delivery, or withdraw it if the bank states that it will not process it.`,
  );
});

export const isSendable: Guard<OutboundFile> = oneByOne(async (scene, outbound) => {
  const obstacle = outbound.status === 'held' && (await obstacleTo(scene, outbound));
  if (obstacle) throw conflict(obstacle.code, obstacle.message);
});

/** The bytes hold full account numbers. A file that Fisc may yet send itself, or may have sent, is not handed out. */
export const mayBeHandedOut = eachRow(({ name, status }: OutboundFile) => {
  if (status === 'held' || status === 'delivered') return;
  throw conflict('wrong_state', `${name} is ${status}. Only a file that is held or delivered can be downloaded.`);
});

const mayBeAtBank = ({ sentOn, downloadedBy }: AchFile) => sentOn !== null || downloadedBy !== null;

export const couldGoByHand = withAchFile(({ name }, file) => {
  if (mayBeAtBank(file)) return;
  throw conflict(
    'not_downloaded',
    `Nobody has downloaded ${name}, so it cannot have been delivered by hand. Hold it, and have a banking user download it.`,
  );
});

const isAtRest = eachRow(({ name, status }: OutboundFile) => {
  if (status === 'withdrawn' || status === 'sending') throw conflict('wrong_state', `${name} is ${status}.`);
});

const hasNeverLeft = withAchFile(({ name }, file) => {
  if (!mayBeAtBank(file)) return;
  throw conflict(
    'file_may_be_at_bank',
    `The bank has ${name}, or may have it, so it is never rebuilt. If the bank states that it will not process it, withdraw it.`,
  );
});

const mayHaveLeft = withAchFile(({ name }, file) => {
  if (!mayBeAtBank(file))
    throw conflict('wrong_state', `${name} has not left, so the bank can have said nothing of it.`);
});

const hasNotSettled: Guard<OutboundFile> = async (scene, outbounds) => {
  const settled = await scene.rows<{ id: string; traceNumber: string }>(sql`
    SELECT file.id, e.trace_number FROM unnest(${idsOf(outbounds)}::uuid[]) file (id), LATERAL (
      SELECT trace_number FROM ach_entries
      WHERE file_id = file.id AND (status = 'returned' OR status = 'accepted' AND settles_on <= ${scene.today}) LIMIT 1) e`);
  const traces = new Map(settled.map(({ id, traceNumber }) => [id, traceNumber]));
  return ({ id, name }) => {
    if (!traces.has(id)) return;
    throw conflict(
      'file_has_settled',
      `The bank has processed ${name}: trace number ${traces.get(id)} has settled. Reverse payments singly.`,
    );
  };
};

/** What must hold of a file when each request about it is made, and again when that is approved. */
export const FILE_REQUEST_GUARDS: Record<FileRequestKind, Guard<OutboundFile>[]> = {
  rebuild_file: [isAtRest, hasNeverLeft],
  withdraw_file: [isAtRest, mayHaveLeft, hasNotSettled],
  record_confirmation: [isAtRest, mayHaveLeft],
};

/** For the route that asks. `more` are guards that stand in for what it asks of its body. */
export const askingOfFile = (kind: FileRequestKind, ...more: Guard<OutboundFile>[]): Action =>
  whenever(OUTBOUND_FILES, () => true, ...FILE_REQUEST_GUARDS[kind], hasNoOpenRequest, ...more);
