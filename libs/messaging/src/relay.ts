import type { Envelope } from '@fisc/contracts';
import { type Database, sql } from '@fisc/database';
import { Loop } from '@fisc/jobs';
import type { Log } from '@fisc/telemetry';
import type { Writer } from '@fisc/write-path';
import type { Transport } from './transport';

const CHECK_EVERY_MS = 1000;
/** An event can be most of a megabyte. */
const EVENTS_AT_ONCE = 25;

/** Publishes one service's outbox in order, on one replica at a time. A crash before the delete only repeats events. */
export class Relay {
  private readonly loop: Loop;

  constructor(
    private readonly database: Database,
    writer: Writer,
    private readonly transport: Transport,
    log: Log,
  ) {
    this.loop = new Loop(
      () => this.drain(),
      CHECK_EVERY_MS,
      (error) => log.warn('The outbox waits', { error }),
    );
    writer.onCommit(({ hasEvents }) => hasEvents && this.loop.wake());
  }

  start(): void {
    this.loop.start();
  }

  stop(): Promise<void> {
    return this.loop.stop();
  }

  async drain(): Promise<void> {
    while (await this.database.first(sql`SELECT FROM outbox LIMIT 1`.prepared())) {
      await this.database.exclusively('relay', () => this.publishOldest());
    }
  }

  private async publishOldest(): Promise<void> {
    const rows = await this.database.rows<{ position: number; envelope: Envelope }>(
      sql`SELECT position, envelope FROM outbox ORDER BY position LIMIT ${EVENTS_AT_ONCE}`,
    );
    if (rows.length === 0) return;
    await this.transport.publish(rows.map((row) => row.envelope));
    await this.database.execute(sql`DELETE FROM outbox WHERE position = ANY(${rows.map((row) => row.position)})`);
  }
}
