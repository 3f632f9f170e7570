import { migration } from '@fisc/database';

export const statesMigration = migration(
  106,
  'states',
  `
  ALTER TABLE payees
    ADD CHECK (ach_status IN ('none', 'hold', 'approved')),
    ADD CHECK (confirmation IN ('new', 'awaiting', 'confirmed'));
  ALTER TABLE payee_accounts ADD CHECK (prenote_status IN ('due', 'in_file', 'sent', 'rejected', 'returned', 'waived'));
  ALTER TABLE reviews ADD CHECK (status IN ('open', 'cleared', 'refused', 'lapsed'));
  ALTER TABLE claims ADD CHECK (status IN ('entered', 'released', 'held', 'withdrawn', 'paid', 'cancelled'));
  ALTER TABLE disbursements ADD CHECK (status IN (
    'issued', 'paid', 'rejected', 'returned', 'reversing', 'reversed', 'cancelled', 'stopped', 'expired'));
  ALTER TABLE reversals ADD CHECK (status IN (
    'requested', 'approved', 'in_file', 'sent', 'completed', 'settled', 'declined', 'missed', 'cancelled', 'rejected', 'returned'));
  ALTER TABLE requests ADD CHECK (status IN ('requested', 'approved', 'ready', 'done', 'declined', 'ended'));
  ALTER TABLE ach_entries ADD CHECK (status IN ('unconfirmed', 'accepted', 'rejected', 'returned', 'withdrawn'));
  ALTER TABLE corrections ADD CHECK (status IN ('applied', 'obsolete', 'open', 'resolved'));
  ALTER TABLE payroll_runs ADD CHECK (status IN ('draft', 'final', 'discarded', 'cancelled'));
  ALTER TABLE warrant_imports ADD CHECK (status IN ('pending', 'approved', 'rejected'));
  `,
);
