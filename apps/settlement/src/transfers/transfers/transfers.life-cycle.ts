import type { IsoDate } from '@fisc/calendar';
import type { Stream } from '@fisc/contracts';
import { lifeCycle, tableOf } from '@fisc/life-cycle';
import type { Cents } from '@fisc/money';
import type { Transfer } from './transfers.schemas';

export interface StoredTransfer {
  id: string;
  stream: Stream;
  closedThrough: IsoDate;
  settlementDays: IsoDate[];
  netCents: Cents;
  transferFeeCents: Cents;
  bankAmountCents: Cents;
  expectedOn: IsoDate;
  createdAt: Date;
  /** From the view `transfer_standings`. */
  matchedOn?: IsoDate | null;
}

/** A transfer's row never changes. Its state follows from the matches that reconciliation has told of. */
export const processorTransfers = lifeCycle({
  title: "The processor's transfers",
  noun: 'transfer',
  subjectType: 'transfer',
  table: tableOf<StoredTransfer>('transfers'),
  derived: { from: [], stateOf: ({ matchedOn }) => (matchedOn ? 'matched' : 'expected') },
  states: {
    expected: 'Reconciliation has not matched it to a bank statement, or has undone each match.',
    matched: 'Reconciliation has matched it to a bank statement.',
  } satisfies Record<Transfer['status'], string>,
  starts: {
    create: { means: "A close finds that a stream's net has reached the minimum.", by: 'system', to: 'expected' },
  },
  moves: {
    match: {
      means: "Its deposit is matched on the bank's statement.",
      by: 'system',
      from: ['expected'],
      to: 'matched',
      audit: false,
    },
    unmatch: { means: 'Its last match is undone.', by: 'system', from: ['matched'], to: 'expected', audit: false },
  },
});
