import type { IsoDate } from '@fisc/calendar';
import { idsIn, lifeCycle, tableOf } from '@fisc/life-cycle';

export const CORRECTION_STATUSES = ['applied', 'obsolete', 'open', 'resolved'] as const;

/** A row of `corrections`. It is no entity, so that its sealed data stays out of the audit log. */
export interface Correction {
  id: string;
  entryId: string;
  payeeId: string;
  code: string;
  sealedData: string;
  status: (typeof CORRECTION_STATUSES)[number];
  receivedOn: IsoDate;
  resolvedBy: string | null;
  resolution: string | null;
}

export const CORRECTIONS = tableOf<Correction>('corrections');

export const correctionAlert = (id: string) => ({
  code: 'correction_unreadable',
  subjectType: 'correction',
  subjectId: id,
});

export const corrections = lifeCycle({
  title: 'Notifications of change',
  noun: 'correction',
  subjectType: 'correction',
  table: CORRECTIONS,
  states: {
    applied: 'The account has taken the corrected data.',
    obsolete: 'The account had already been replaced or removed.',
    open: 'It could not be read whole, and waits for staff.',
    resolved: 'Staff have recorded what they did about it.',
  },
  starts: {
    receive: {
      means: "The payee's bank asks for a change to an account.",
      by: 'bank',
      to: ['applied', 'obsolete', 'open'],
      audit: false,
    },
  },
  moves: {
    resolve: {
      means: 'Staff have asked the payee, and dealt with the account.',
      by: 'staff',
      from: ['open'],
      to: 'resolved',
      sets: ({ actor }) => ({ resolvedBy: actor.name }),
      effects: [(tx, moved) => idsIn(moved).forEach((id) => tx.clearAlert(correctionAlert(id)))],
    },
  },
});
