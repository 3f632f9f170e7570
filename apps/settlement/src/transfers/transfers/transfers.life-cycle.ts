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
}

/** A transfer's row never changes. The view `transfer_standings` adds `matchedOn`, from what reconciliation has told. */
export const processorTransfers = lifeCycle({
  title: "The processor's transfers",
  noun: 'transfer',
  subjectType: 'transfer',
  table: tableOf<StoredTransfer>('transfers'),
  derived: { from: [], stateOf: (row) => ('matchedOn' in row && row.matchedOn ? 'matched' : 'expected') },
  states: {
    expected: 'Reconciliation has not matched it to a bank statement, or has undone each match.',
    matched: 'Reconciliation has matched it to a bank statement. It makes no move here: the status follows the match.',
  } satisfies Record<Transfer['status'], string>,
  starts: {
    create: { means: "A close finds that a stream's net has reached the minimum.", by: 'system', to: 'expected' },
  },
  moves: {},
});
