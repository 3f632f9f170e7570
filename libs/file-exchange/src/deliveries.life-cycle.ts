import { type Effect, lifeCycle, tableOf } from '@fisc/life-cycle';
import { type DeliveryStatus, OutboundFile } from './outbound-file.entity';

export const DELIVERY_POLL = 'deliver-files';

export const OUTBOUND_FILES = tableOf(OutboundFile);

const unknownAlert = ({ id }: OutboundFile) => ({ code: 'file_unknown', subjectType: 'file', subjectId: id });

const wakeDelivery: Effect<OutboundFile> = (tx) => tx.wake(DELIVERY_POLL);

const raiseDoubt: Effect<OutboundFile> = (tx, moved, cause) => {
  for (const { row } of moved) {
    const message = `${row.name} may or may not have arrived: ${cause}. It will not be sent again. Ask the receiver, and record the answer.`;
    tx.alert({ ...unknownAlert(row), severity: 'critical', message });
  }
};

const endDoubt: Effect<OutboundFile> = (tx, moved) => {
  for (const { row, was } of moved) if (was === 'unknown') tx.clearAlert(unknownAlert(row));
};

/** Only proof that the rename did not happen leads back from `sending`. Nothing leads from `unknown` to another upload. */
export const deliveries = lifeCycle({
  title: 'Files that Fisc sends',
  noun: 'file',
  subjectType: 'outbound_file',
  table: OUTBOUND_FILES,
  states: {
    held: 'It is stored, and kept back until someone releases it.',
    ready: 'It is stored, and waits to be uploaded.',
    sending: 'It is uploaded under a temporary name, and is about to get its final one.',
    delivered: 'Its receiver has it.',
    unknown: 'Its receiver may or may not have it, so it is never sent again.',
    withdrawn: 'It was given up.',
  } satisfies Record<DeliveryStatus, string>,
  starts: {
    create: { means: 'The file is built and stored.', by: 'system', to: ['ready', 'held'], effects: [wakeDelivery] },
  },
  moves: {
    hold: {
      means: 'The file is kept back, by staff or because it is stale.',
      by: 'staff',
      from: ['ready'],
      to: 'held',
    },
    release: { means: 'The file may leave.', by: 'staff', from: ['held'], to: 'ready', effects: [wakeDelivery] },
    intend: { means: 'The upload is whole, and will be renamed.', by: 'system', from: ['ready'], to: 'sending' },
    retract: {
      means: 'The file may no longer leave, and its upload was removed before it was renamed.',
      by: 'system',
      from: ['sending'],
      to: 'held',
    },
    lose: {
      means: 'The upload is under neither of its names, or another file has its name.',
      by: 'system',
      from: ['ready', 'sending'],
      to: 'unknown',
      otherwise: 'skip',
      effects: [raiseDoubt],
    },
    deliver: {
      means: "The file has arrived: by its rename, by hand, or as its receiver's answer shows.",
      by: 'staff',
      from: ['held', 'ready', 'sending', 'unknown'],
      to: 'delivered',
      sets: ({ now }) => ({ deliveredAt: now, lastError: null }),
      effects: [endDoubt],
    },
    withdraw: {
      means: 'A file that never had its final name is given up.',
      by: 'staff',
      from: ['held', 'ready'],
      to: 'withdrawn',
    },
    disown: {
      means: "The file is given up on its receiver's word that it will not be processed.",
      by: 'staff',
      from: ['held', 'ready', 'unknown', 'delivered'],
      to: 'withdrawn',
      effects: [endDoubt],
    },
  },
});
