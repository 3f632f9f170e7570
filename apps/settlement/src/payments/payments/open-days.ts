import { addDays, type IsoDate } from '@fisc/calendar';
import { sql } from '@fisc/database';
import type { OneTrip, Tx } from '@fisc/write-path';

export class OpenDays {
  constructor(
    readonly closedThrough: IsoDate | null,
    readonly tablesVersion: string,
  ) {}

  isOpen(day: IsoDate): boolean {
    return this.closedThrough === null || day > this.closedThrough;
  }

  /** What arrives for a closed day joins the earliest open one. */
  join(day: IsoDate): IsoDate {
    return this.closedThrough === null || this.isOpen(day) ? day : addDays(this.closedThrough, 1);
  }
}

/** The days that are open now stay so until the commit. */
export async function holdOpenDays(tx: Tx): Promise<OpenDays> {
  const { closedThrough, version } = await tx.one<{ closedThrough: IsoDate | null; version: string }>(
    sql`SELECT * FROM hold_open_days()`.prepared(),
  );
  return new OpenDays(closedThrough, version);
}

/** As `holdOpenDays`, where the trip fails unless the days and the tables are still as they were seen. */
export function holdOpenDaysAs(trip: OneTrip, { closedThrough, tablesVersion }: OpenDays): void {
  trip.assume(sql`hold_open_days_as(${closedThrough}, ${tablesVersion})`);
}

/** Waits for all who hold the open days. The name is the one that `hold_open_days` locks. */
export const lockOpenDays = (tx: Tx): Promise<void> => tx.lockName('open-days');
