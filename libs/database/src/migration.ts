import type { MigrationInterface, QueryRunner } from 'typeorm';

export type Migration = new () => MigrationInterface;

/**
 * One step of a schema, in SQL. Steps run in the order of their numbers: those below 100 are the tables that every
 * service has, and a service's own start at 100. A released step is never edited, and never undone: restore a backup.
 */
export function migration(number: number, name: string, statements: string): Migration {
  return class {
    // TypeORM orders migrations by the last thirteen digits of their names.
    readonly name = `${name}-${String(number).padStart(13, '0')}`;

    async up(runner: QueryRunner): Promise<void> {
      await runner.query(statements);
    }

    down(): Promise<void> {
      return Promise.reject(new Error('Migrations only go forward. Restore a backup instead.'));
    }
  };
}

export const commonFunctionsMigration = migration(
  1,
  'common-functions',
  `
  -- A UUID of version 7: milliseconds, then twelve bits of their fraction, then random bits.
  CREATE FUNCTION new_id() RETURNS uuid LANGUAGE plpgsql VOLATILE AS $$
  DECLARE micros bigint := (date_part('epoch', clock_timestamp()) * 1000000)::bigint;
  BEGIN
    RETURN encode(
      int8send(((micros / 1000) << 16) | 28672 | ((micros % 1000) * 4)) || substr(uuid_send(gen_random_uuid()), 9),
      'hex')::uuid;
  END $$;

  -- For a trigger BEFORE UPDATE OR DELETE OR TRUNCATE.
  CREATE FUNCTION forbid_change() RETURNS trigger LANGUAGE plpgsql AS $$
  BEGIN
    RAISE EXCEPTION '% is append-only', TG_TABLE_NAME;
  END $$;

  -- Columns that the vault encrypts. Key rotation finds them by these types.
  CREATE DOMAIN sealed_text AS text;
  CREATE DOMAIN sealed_bytes AS bytea;
  `,
);
