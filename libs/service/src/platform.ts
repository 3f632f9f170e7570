import type { Database } from '@fisc/database';
import type { Log } from '@fisc/telemetry';

/** What the host opens before Nest starts, and each service takes its own part of. */
export class Platform {
  constructor(
    private readonly databases: ReadonlyMap<string, Database>,
    readonly log: Log,
  ) {}

  databaseOf(service: string): Database {
    const database = this.databases.get(service);
    if (!database) throw new Error(`The schema of ${service} is not open.`);
    return database;
  }
}
