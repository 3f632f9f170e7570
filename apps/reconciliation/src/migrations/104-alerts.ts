import { migration } from '@fisc/database';

export const alertsMigration = migration(
  104,
  'alerts',
  `
  CREATE TABLE alerts (
    id uuid PRIMARY KEY,
    service text NOT NULL,
    code text NOT NULL,
    subject_type text NOT NULL,
    subject_id text NOT NULL,
    severity text NOT NULL,
    message text NOT NULL,
    agency text,
    email text,
    status text NOT NULL CHECK (status IN ('open', 'acknowledged', 'closed')),
    raised_at timestamptz NOT NULL,
    acknowledged_by text,
    acknowledged_at timestamptz,
    note text,
    closed_at timestamptz
  );
  CREATE UNIQUE INDEX ON alerts (subject_id, code, subject_type, agency) NULLS NOT DISTINCT WHERE status <> 'closed';
  CREATE INDEX ON alerts (status, id);
  CREATE INDEX ON alerts (agency, id);
  CREATE INDEX ON alerts (code, id);
  CREATE INDEX ON alerts (subject_id);
  CREATE INDEX ON alerts (raised_at);

  CREATE TABLE alert_deliveries (
    id uuid PRIMARY KEY,
    alert_id uuid NOT NULL REFERENCES alerts,
    channel text NOT NULL,
    -- Null for the webhook, whose address is a secret.
    recipient text,
    -- Fixed when it is queued, so that every try says the same.
    content json NOT NULL,
    status text NOT NULL CHECK (status IN ('pending', 'sent', 'failed', 'cancelled')),
    attempts integer NOT NULL DEFAULT 0,
    next_attempt_at timestamptz,
    last_error text,
    sent_at timestamptz,
    CHECK ((status = 'pending') = (next_attempt_at IS NOT NULL))
  );
  CREATE INDEX ON alert_deliveries (alert_id);
  CREATE INDEX ON alert_deliveries (channel, next_attempt_at, id) WHERE status = 'pending';
  `,
);
