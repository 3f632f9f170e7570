import { migration } from '@fisc/database';

export const statesMigration = migration(
  104,
  'states',
  `
  -- Millions of stored payments are not read again, since posting would wait for that.
  ALTER TABLE payments ADD CHECK (status IN ('allocated', 'unallocated', 'refunded', 'charged_back', 'voided')) NOT VALID;
  ALTER TABLE payment_voids ADD CHECK (status IN ('pending', 'approved', 'rejected'));
  ALTER TABLE payment_files ADD CHECK (status IN ('loaded', 'refused'));
  `,
);
