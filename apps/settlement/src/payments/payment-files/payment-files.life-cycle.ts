import { lifeCycle, tableOf } from '@fisc/life-cycle';
import { PaymentFile } from './payment-file.entity';

export const PAYMENT_FILES = tableOf(PaymentFile);

export const paymentFiles = lifeCycle({
  title: 'Payment exports',
  noun: 'payment export',
  subjectType: 'payment_file',
  table: PAYMENT_FILES,
  states: {
    loaded: 'Each of its payments is posted, by this file or before it.',
    refused: 'None of it was posted. It is kept with its problems, since nobody waited for the answer.',
  } satisfies Record<PaymentFile['status'], string>,
  starts: {
    load: { means: 'The portal sends a sound file, or BFC uploads one.', by: 'staff', to: 'loaded', audit: 'create' },
    refuse: {
      means: 'A file that came by SFTP has a fault, and staff are alerted.',
      by: 'portal',
      to: 'refused',
      audit: 'create',
    },
  },
  moves: {},
});
