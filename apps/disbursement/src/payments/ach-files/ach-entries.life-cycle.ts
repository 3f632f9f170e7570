import { sql } from '@fisc/database';
import { lifeCycle, tableOf } from '@fisc/life-cycle';
import type { Tx } from '@fisc/write-path';
import type { AchEntry } from './ach-file.entity';

const answered = ({ now }: Tx) => ({ answeredAt: now });

/** A file has too many entries to audit each, so the bank's answers are audited on the file and on the payments. */
export const achEntries = lifeCycle({
  title: 'Entries of an ACH file',
  noun: 'entry',
  subjectType: 'ach_entry',
  table: tableOf<AchEntry>('ach_entries', { as: 'e' }),
  states: {
    unconfirmed: 'The bank has said nothing of it yet.',
    accepted: 'The bank will process it.',
    rejected: 'The bank refused it.',
    returned: "The payee's bank sent it back.",
    withdrawn: 'Its file was rebuilt or withdrawn.',
  },
  starts: {
    write: {
      means: 'A prenote, a payment or a reversal is written into a file.',
      by: 'system',
      to: 'unconfirmed',
      audit: false,
    },
  },
  moves: {
    accept: {
      means: 'The bank accepts it. It can change its mind until money has moved or staff have acted.',
      by: 'bank',
      from: ['unconfirmed', 'rejected'],
      to: 'accepted',
      otherwise: 'skip',
      sets: answered,
      audit: false,
    },
    reject: {
      means: 'The bank refuses it.',
      by: 'bank',
      from: ['unconfirmed', 'accepted'],
      to: 'rejected',
      otherwise: 'skip',
      sets: (tx) => ({ ...answered(tx), settlesOn: null }),
      audit: false,
    },
    callOffResend: {
      means: 'The bank processed it after all, before its payment was sent again.',
      by: 'bank',
      from: ['rejected'],
      to: 'unconfirmed',
      otherwise: 'skip',
      sets: () => ({ isReplaced: false }),
      audit: false,
    },
    return: {
      means: 'A return shows that it was processed, whatever the bank said before.',
      by: 'bank',
      from: ['unconfirmed', 'accepted', 'rejected'],
      to: 'returned',
      otherwise: 'skip',
      sets: ({ now }) => ({ answeredAt: sql`coalesce(answered_at, ${now})` }),
      audit: false,
    },
    withdraw: {
      means: 'Its file is rebuilt or withdrawn.',
      by: 'approval',
      from: ['unconfirmed', 'accepted', 'rejected'],
      to: 'withdrawn',
      sets: () => ({ isReplaced: true }),
      audit: false,
    },
  },
});
