import { achCorrected, achReturned } from '@fisc/contracts';
import { type Effect, lifeCycle, tableOf } from '@fisc/life-cycle';
import type { Tx } from '@fisc/write-path';
import { AchReturn } from './ach-return.entity';
import { tellStaff } from './unmatched-returns';

const tellDisbursement: Effect<AchReturn> = (tx, moved) => {
  for (const { row } of moved) {
    const { id, code, amountCents, receivedOn, correctedData } = row;
    const entryId = row.entryId as string;
    if (correctedData)
      tx.emit(achCorrected, entryId, {
        correctionId: id,
        entryId,
        code,
        sealedCorrectedData: correctedData,
        receivedOn,
      });
    else tx.emit(achReturned, entryId, { returnId: id, entryId, code, amountCents, returnedOn: receivedOn });
  }
};

const recountFiles: Effect<AchReturn> = async (tx, moved) => {
  for (const bankFileId of new Set(moved.map(({ row }) => row.bankFileId))) await tellStaff(tx, bankFileId);
};

const withCode = ({ code }: AchReturn) => ({ after: { code } });

const decided = ({ actor }: Tx) => ({ decidedBy: actor.name });

export const achReturns = lifeCycle({
  title: 'ACH returns and notifications of change',
  noun: 'return',
  subjectType: 'ach_return',
  table: tableOf(AchReturn),
  states: {
    unmatched: 'No single entry fits it, and its cause says why. It waits for staff.',
    matched: "Its entry is known, and disbursement is told. A return's money is expected on the statement.",
    repeated: 'Its entry has already come back under the same code, so it changes nothing.',
    dismissed: 'It was closed without being acted on.',
  },
  starts: {
    receive: {
      means: 'A file from the bank holds it. The same record counts once, in whatever file it comes again.',
      by: 'bank',
      to: 'unmatched',
      audit: false,
    },
  },
  moves: {
    recognise: {
      means: 'Exactly one entry has its trace number, amount and account.',
      by: 'bank',
      from: ['unmatched'],
      to: 'matched',
      otherwise: 'skip',
      sets: () => ({ cause: null }),
      audit: 'match',
      audited: withCode,
      effects: [tellDisbursement],
    },
    repeat: {
      means: 'The one entry that fits it has been returned before, under the same code.',
      by: 'bank',
      from: ['unmatched'],
      to: 'repeated',
      otherwise: 'skip',
      sets: () => ({ cause: null }),
      audit: 'match',
      audited: withCode,
    },
    match: {
      means: 'BFC gives it to one of its candidates.',
      by: 'staff',
      from: ['unmatched'],
      to: 'matched',
      sets: decided,
      effects: [tellDisbursement, recountFiles],
    },
    dismiss: {
      means: 'BFC closes it. No payment or payee changes.',
      by: 'staff',
      from: ['unmatched'],
      to: 'dismissed',
      sets: decided,
      effects: [recountFiles],
    },
  },
});
