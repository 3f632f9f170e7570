import { Clock } from '@fisc/calendar';
import { Database, sql } from '@fisc/database';
import { Poll } from '@fisc/jobs';
import { Settings } from '@fisc/settings';
import { type Tx, Writer } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { AlertBook } from './alert-book';
import { alertDeliveries, undeliveredTo } from './alert-deliveries.life-cycle';
import { pauseMinutes } from './alert-rules';
import { type AlertDelivery, type Channel, type Failure, pollOf } from './channel';
import { EmailChannel } from './email-channel';
import { WebhookChannel } from './webhook-channel';

const MINUTE_MS = 60_000;

/** Sends each queued e-mail and webhook request at least once. A repeat, after a crash, has the same id. */
@Injectable()
export class AlertSender {
  constructor(
    private readonly database: Database,
    private readonly writer: Writer,
    private readonly clock: Clock,
    private readonly settings: Settings,
    private readonly book: AlertBook,
    private readonly email: EmailChannel,
    private readonly webhook: WebhookChannel,
  ) {}

  @Poll(pollOf('email'), ({ alerts }) => alerts.pollSeconds)
  sendEmails(): Promise<void> {
    return this.sendDue(this.email);
  }

  @Poll(pollOf('webhook'), ({ alerts }) => alerts.pollSeconds)
  sendWebhooks(): Promise<void> {
    return this.sendDue(this.webhook);
  }

  private async sendDue(channel: Channel): Promise<void> {
    if (!channel.isSet) return;
    for (;;) {
      const delivery = await this.database.first<AlertDelivery>(sql`
        SELECT * FROM alert_deliveries
        WHERE channel = ${channel.name} AND status = 'pending' AND next_attempt_at <= ${this.clock.now()}
        ORDER BY next_attempt_at, id LIMIT 1`);
      if (!delivery) return;
      const failure = await channel.send(delivery);
      await this.writer.run((tx) =>
        failure ? this.recordFailure(tx, delivery, failure) : this.recordSent(tx, delivery),
      );
      if (failure?.kind === 'unreachable') return;
    }
  }

  private async recordSent(tx: Tx, delivery: AlertDelivery): Promise<void> {
    await alertDeliveries.moveAll(tx, 'send', { keys: [delivery.id] });
    await this.book.clear(tx, undeliveredTo(delivery));
  }

  private async recordFailure(tx: Tx, delivery: AlertDelivery, failure: Failure): Promise<void> {
    const attempts = delivery.attempts + 1;
    const isLast = failure.kind === 'refused' || attempts >= this.settings.alerts.mostAttempts;
    const nextAttemptAt = isLast ? undefined : new Date(tx.now.getTime() + pauseMinutes(attempts) * MINUTE_MS);
    const set = { attempts, nextAttemptAt, lastError: failure.message };
    await alertDeliveries.moveAll(tx, isLast ? 'fail' : 'defer', { keys: [delivery.id], set });
  }
}
