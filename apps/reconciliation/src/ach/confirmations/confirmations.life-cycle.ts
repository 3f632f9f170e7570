import { type Effect, lifeCycle, tableOf } from '@fisc/life-cycle';
import { counted } from '../../books';
import { Confirmation } from './confirmation.entity';

export const disagreementOf = ({ id }: Pick<Confirmation, 'id'>) => ({
  code: 'confirmation_disagrees',
  subjectType: 'confirmation',
  subjectId: id,
});

const tellDisputes: Effect<Confirmation> = (tx, moved) => {
  for (const { row } of moved.filter(({ row }) => row.status === 'disputed')) {
    const message =
      `The bank's confirmation of ${row.fileName} disagrees on ${counted(row.disputedCount, 'entry', 'entries')}, and those verdicts ` +
      `were not applied. ${row.disputes.slice(0, 3).join(' ')} Ask the bank what holds.`;
    tx.alert({ ...disagreementOf(row), severity: 'critical', message });
  }
};

export const confirmations = lifeCycle({
  title: 'Confirmations of ACH files',
  noun: 'confirmation',
  subjectType: 'confirmation',
  table: tableOf(Confirmation),
  states: {
    waiting:
      'Its ACH file is not known yet. Once that is announced, a confirmation that is applied or disputed replaces it.',
    applied: 'All of its verdicts fit the file, and disbursement has the new ones.',
    disputed: 'Some of its verdicts do not fit the file, or contradict earlier ones. Only the others were applied.',
    resolved: 'Staff have cleared it up with the bank.',
  },
  starts: {
    receive: { means: 'The bank confirms a file that Fisc has not heard of.', by: 'bank', to: 'waiting' },
    apply: {
      means: 'The bank confirms a file that was sent.',
      by: 'bank',
      to: ['applied', 'disputed'],
      effects: [tellDisputes],
    },
  },
  moves: {
    resolve: {
      means: 'BFC records how it was cleared up. No verdict changes: that takes two people, at the ACH file.',
      by: 'staff',
      from: ['waiting', 'disputed'],
      to: 'resolved',
      sets: ({ actor }) => ({ resolvedBy: actor.name }),
      effects: [(tx, moved) => moved.forEach(({ row }) => tx.clearAlert(disagreementOf(row)))],
    },
  },
});
