import { migration } from '@fisc/database';

export const lifeCyclesMigration = migration(
  105,
  'life-cycles',
  `
  ALTER TABLE positive_pay_exceptions ADD CHECK (status IN ('open', 'paid', 'returned'));

  -- A file that was dismissed can be uploaded again, long after it was first received.
  ALTER TABLE bank_files ADD uploaded_at timestamptz;
  UPDATE bank_files SET uploaded_at = received_at WHERE uploaded_by IS NOT NULL;
  `,
);
