import {
  type AlertId,
  alertsCleared,
  alertsRaised,
  type Alert as Raised,
  type Envelope,
  sourceOf,
} from '@fisc/contracts';
import { insertRows, newId, sql } from '@fisc/database';
import { OnEvent } from '@fisc/messaging';
import { Settings } from '@fisc/settings';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { isNews, recipientsOf } from './alert-rules';
import { Alert, alertStates } from './alert.entity';
import { alertSchema } from './alerts.schemas';
import { type Announcement, type ChannelName, pollOf } from './channel';

const UNACKNOWLEDGED = { status: 'open', acknowledgedBy: null, acknowledgedAt: null, note: null } as const;

/** Keeps the alerts of all services, one for each cause and agency, and queues their e-mails and webhook requests. */
@Injectable()
export class AlertBook {
  constructor(private readonly settings: Settings) {}

  @OnEvent(...alertsRaised.values())
  async raise(tx: Tx, raised: Raised, { type, occurredAt }: Envelope): Promise<void> {
    const { code, subjectType, subjectId, severity, agency = null, email = null } = raised;
    // A message can quote a file, and PostgreSQL's text cannot hold a NUL.
    const wording = { severity, message: raised.message.replaceAll('\0', '\uFFFD') };
    const known = (await this.lockUnclosed(tx, raised)).find((alert) => alert.agency === agency);
    if (!known) {
      const cause = { service: sourceOf(type), code, subjectType, subjectId, agency, email };
      const values = { ...cause, ...wording, ...UNACKNOWLEDGED, raisedAt: new Date(occurredAt), closedAt: null };
      await this.announce(tx, await tx.insert(Alert, values, 'raise'));
    } else if (isNews(known, wording)) {
      await this.announce(tx, await tx.update(known, { ...wording, email, ...UNACKNOWLEDGED }, 'raise'));
    } else if (known.message !== wording.message || known.severity !== severity) {
      await tx.update(known, wording, 'update');
    }
  }

  @OnEvent(...alertsCleared.values())
  async clear(tx: Tx, cleared: AlertId): Promise<void> {
    for (const alert of await this.lockUnclosed(tx, cleared)) {
      await tx.update(alert, { status: alertStates.next(alert.status, 'clear'), closedAt: tx.now }, 'clear');
      await tx.execute(sql`
        UPDATE alert_deliveries SET status = 'cancelled', next_attempt_at = NULL
        WHERE alert_id = ${alert.id} AND channel = 'email' AND status = 'pending'`);
      if (this.settings.alerts.webhookUrl) await this.queue(tx, alert, 'webhook', [null]);
    }
  }

  /** Queues an alert for every channel that is set. */
  async announce(tx: Tx, alert: Alert): Promise<void> {
    const { alerts } = this.settings;
    if (alerts.smtpUrl) await this.queue(tx, alert, 'email', recipientsOf(alert, alerts));
    if (alerts.webhookUrl) await this.queue(tx, alert, 'webhook', [null]);
  }

  private async queue(tx: Tx, alert: Alert, channel: ChannelName, recipients: (string | null)[]): Promise<void> {
    const content: Announcement = {
      type: alert.status === 'closed' ? 'alert.closed' : 'alert.raised',
      timestamp: tx.now.toISOString(),
      data: alertSchema.parse(alert),
    };
    const pending = { alertId: alert.id, channel, content, status: 'pending', nextAttemptAt: tx.now };
    const deliveries = recipients.map((recipient) => ({ id: newId(), recipient, ...pending }));
    await tx.execute(insertRows('alert_deliveries', deliveries));
    tx.wake(pollOf(channel));
  }

  private async lockUnclosed(tx: Tx, { code, subjectType, subjectId }: AlertId): Promise<Alert[]> {
    const rows = await tx.rows<Alert>(sql`
      SELECT * FROM alerts
      WHERE subject_id = ${subjectId} AND code = ${code} AND subject_type = ${subjectType} AND status <> 'closed'
      ORDER BY id FOR NO KEY UPDATE`);
    return rows.map((row) => Object.assign(new Alert(), row));
  }
}
