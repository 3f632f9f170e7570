import { type NachaBatchHeader, type NachaEntry, readNacha } from '@fisc/nacha';
import { maskAccount, maskDigits } from '@fisc/text';
import type { Vault } from '@fisc/vault';
import { storable, unreadable, warningsOf } from '../../bank';
import { counted } from '../../books';
import type { AchReturn } from './ach-return.entity';

type Answer = Pick<AchReturn, 'kind' | 'code' | 'meaning' | 'originalTraceNumber'>;
export type ReadReturn = Omit<
  AchReturn,
  'id' | 'bankFileId' | 'receivedOn' | 'status' | 'cause' | 'entryId' | 'decidedBy' | 'reason'
>;

function answerOf({ return: returned, correction, rejectCode }: NachaEntry): Answer | undefined {
  const answer = returned ?? correction;
  if (answer) {
    const { code, meaning, originalTraceNumber } = answer;
    const isDispute = returned ? returned.kind !== 'return' : correction?.refused;
    return { kind: isDispute ? 'other' : returned ? 'return' : 'correction', code, meaning, originalTraceNumber };
  }
  if (!rejectCode) return undefined;
  return { kind: 'other', code: rejectCode, meaning: "Rejected with the bank's own code", originalTraceNumber: null };
}

function returnOf(entry: NachaEntry, batch: NachaBatchHeader, vault: Vault): ReadReturn[] {
  const answer = answerOf(entry);
  if (!answer) return [];
  const { line, amountCents, accountNumber, traceNumber, correction } = entry;
  const content = [answer, amountCents, accountNumber, traceNumber, correction?.data, batch.effectiveDate];
  return [
    {
      ...answer,
      line,
      amountCents,
      identity: vault.sign('return', JSON.stringify(content)),
      payeeName: storable(maskDigits(entry.name)),
      maskedAccount: storable(maskAccount(accountNumber)),
      accountFingerprint: vault.accountFingerprint(accountNumber),
      correctedData: correction ? vault.seal(correction.data) : null,
    },
  ];
}

/** Banks leave out headers and controls, and put any company ID on a return, so neither is required. */
export function readReturns(bytes: Uint8Array, vault: Vault): { returns: ReadReturn[]; warnings: string[] } {
  const { batches, problems, summary } = readNacha(bytes, { lenient: true });
  const warnings = warningsOf(problems);
  const returns = batches.flatMap((batch) => batch.entries.flatMap((entry) => returnOf(entry, batch, vault)));
  const others = summary.entries - returns.length;
  if (others === 0) return { returns, warnings };
  if (returns.length === 0) {
    throw unreadable(['It is a NACHA file without a return or a notification of change. Is it one of our own?']);
  }
  return {
    returns,
    warnings: [`Passed over ${counted(others, 'entry', 'entries')} with no return or correction.`, ...warnings],
  };
}
