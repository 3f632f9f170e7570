import { migration } from '@fisc/database';

export const paymentsInOneTripMigration = migration(
  103,
  'payments-in-one-trip',
  `
  -- As hold_open_days, for a statement whose rows were judged by what an earlier call answered.
  CREATE FUNCTION hold_open_days_as(seen_closed_through date, seen_version uuid) RETURNS void
  LANGUAGE plpgsql VOLATILE AS $$
  DECLARE held record := hold_open_days();
  BEGIN
    IF held.closed_through IS DISTINCT FROM seen_closed_through OR held.version IS DISTINCT FROM seen_version THEN
      RAISE serialization_failure USING MESSAGE = 'a day was closed or a table changed, so Fisc judges these payments again';
    END IF;
  END $$;
  `,
);
