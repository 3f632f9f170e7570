import { newId, sql } from '@fisc/database';
import { eachRow, type Effect, idsIn, lifeCycle, tableOf } from '@fisc/life-cycle';
import { conflict } from '@fisc/problems';
import type { Tx } from '@fisc/write-path';
import { alertDeliveries } from './alert-deliveries.life-cycle';
import { recipientsOf } from './alert-rules';
import { Alert } from './alert.entity';
import { alertSchema } from './alerts.schemas';
import type { Announcement, ChannelName } from './channel';

export const UNACKNOWLEDGED = { acknowledgedBy: null, acknowledgedAt: null, note: null };

const hasChannel = eachRow<Alert>((_, { settings: { alerts } }) => {
  if (!alerts.smtpUrl && !alerts.webhookUrl)
    throw conflict('no_channel', 'Set FISC_SMTP_URL or FISC_ALERT_WEBHOOK_URL first.');
});

async function queue(tx: Tx, alert: Alert, channel: ChannelName, recipients: (string | null)[]): Promise<void> {
  const content: Announcement = {
    type: alert.status === 'closed' ? 'alert.closed' : 'alert.raised',
    timestamp: tx.now.toISOString(),
    data: alertSchema.parse(alert),
  };
  const shared = { alertId: alert.id, channel, content, nextAttemptAt: tx.now };
  await alertDeliveries.startAll(
    tx,
    'queue',
    recipients.map((recipient) => ({ id: newId(), recipient, ...shared })),
  );
}

const sendEmails: Effect<Alert> = async (tx, moved) => {
  const { alerts } = tx.settings;
  if (alerts.smtpUrl) for (const { row } of moved) await queue(tx, row, 'email', recipientsOf(row, alerts));
};

const cancelEmails: Effect<Alert> = (tx, moved) =>
  alertDeliveries.moveAll(tx, 'cancel', {
    where: sql`alert_id = ANY(${idsIn(moved)}) AND channel = 'email'`,
  });

const callWebhook: Effect<Alert> = async (tx, moved) => {
  if (tx.settings.alerts.webhookUrl) for (const { row } of moved) await queue(tx, row, 'webhook', [null]);
};

export const alerts = lifeCycle({
  title: 'Alerts',
  noun: 'alert',
  subjectType: 'alert',
  table: tableOf(Alert),
  states: {
    open: 'It needs a person.',
    acknowledged: 'Someone has it in hand. Its cause is still there.',
    closed: 'Its cause has gone.',
  },
  starts: {
    raise: {
      means: 'A service finds something that needs a person, or has a notice for an agency.',
      by: 'system',
      to: 'open',
      effects: [sendEmails, callWebhook],
    },
  },
  moves: {
    raise: {
      means: 'Its cause has grown worse, or it is a notice of something new.',
      by: 'system',
      from: ['open', 'acknowledged'],
      to: 'open',
      sets: () => UNACKNOWLEDGED,
      effects: [sendEmails, callWebhook],
    },
    update: {
      means: 'Its cause is found again, in other words or less urgent. Nobody is told.',
      by: 'system',
      from: ['open', 'acknowledged'],
    },
    acknowledge: {
      means: 'Someone says that they have it in hand.',
      by: 'staff',
      from: ['open'],
      to: 'acknowledged',
      sets: ({ actor, now }) => ({ acknowledgedBy: actor.name, acknowledgedAt: now }),
    },
    resend: {
      means: 'It is sent again, to the addresses that are set now.',
      by: 'staff',
      from: ['open', 'acknowledged'],
      refusal: () => conflict('wrong_state', 'This alert is closed, so there is nothing to tell.'),
      guards: [hasChannel],
      effects: [sendEmails, callWebhook],
    },
    clear: {
      means: 'The service that raised it finds that its cause has gone.',
      by: 'system',
      from: ['open', 'acknowledged'],
      to: 'closed',
      sets: ({ now }) => ({ closedAt: now }),
      effects: [cancelEmails, callWebhook],
    },
  },
});
