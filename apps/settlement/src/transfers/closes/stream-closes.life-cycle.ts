import type { IsoDate } from '@fisc/calendar';
import type { Stream } from '@fisc/contracts';
import { lifeCycle, tableOf } from '@fisc/life-cycle';
import type { Cents } from '@fisc/money';

/** What a close found in a stream that had activity. */
interface StreamClose {
  id: string;
  stream: Stream;
  through: IsoDate;
  settlementDays: IsoDate[];
  carriedInCents: Cents;
  activityCents: Cents;
  netCents: Cents;
  transferId: string | null;
}

export const streamCloses = lifeCycle({
  title: "Outcomes of a stream's close",
  noun: 'close',
  subjectType: 'settlement_close',
  table: tableOf<StreamClose>('stream_closes'),
  derived: { from: ['transferId'], stateOf: ({ transferId }) => (transferId ? 'transferred' : 'carried') },
  states: {
    carried: "No money moved. The net counts again in the stream's next close.",
    transferred: 'The net, with all that was carried, went into a transfer.',
  },
  starts: {
    carry: { means: 'The net is under the minimum, in either direction.', by: 'system', to: 'carried' },
    transfer: { means: 'The net reaches the minimum, in either direction.', by: 'system', to: 'transferred' },
  },
  moves: {},
});
