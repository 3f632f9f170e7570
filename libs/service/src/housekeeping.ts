import { Database, sql } from '@fisc/database';
import { DailyJob } from '@fisc/jobs';
import { Transport } from '@fisc/messaging';
import { Settings } from '@fisc/settings';
import { Metrics } from '@fisc/telemetry';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';

/** Watches and trims the tables that every service has. */
@Injectable()
export class Housekeeping {
  constructor(
    private readonly settings: Settings,
    database: Database,
    transport: Transport,
    metrics: Metrics,
  ) {
    const service = database.schema;
    const figures = [
      [
        'fisc_outbox_age_seconds',
        'Age of the oldest unpublished event.',
        sql`SELECT coalesce(date_part('epoch', now() - min(created_at)), 0) FROM outbox`,
      ],
      ['fisc_parked_events', 'Events that wait for a person.', sql`SELECT count(*) FROM parked_events`],
      ['fisc_failing_jobs', 'Jobs whose last run failed.', sql`SELECT count(*) FROM jobs WHERE failures > 0`],
    ] as const;
    for (const [name, help, query] of figures) {
      metrics.gauge(service, name, help, async () => (await database.column<number>(query))[0] ?? 0);
    }
    metrics.gauge(service, 'fisc_consumer_lag', 'Events in Kafka that the service has yet to take.', () =>
      transport.lag(service),
    );
  }

  /** Ages are in real time, as retries and redeliveries are, whatever the sandbox's clock says. */
  @DailyJob('housekeeping', { at: '03:00' })
  async trim(tx: Tx): Promise<void> {
    const { keepRequestsDays, keepEventIdsDays } = this.settings.server;
    await tx.execute(
      sql`DELETE FROM idempotency_keys WHERE created_at < now() - make_interval(days => ${keepRequestsDays})`,
    );
    await tx.execute(sql`
      DELETE FROM inbox
      WHERE created_at < now() - make_interval(days => ${keepEventIdsDays}) AND event_id NOT IN (SELECT id FROM parked_events)`);
  }
}
