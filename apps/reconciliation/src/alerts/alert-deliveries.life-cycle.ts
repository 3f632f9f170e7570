import { sql } from '@fisc/database';
import { type Effect, lifeCycle, tableOf } from '@fisc/life-cycle';
import { type AlertDelivery, pollOf } from './channel';

export const undeliveredTo = ({ channel, recipient }: AlertDelivery) => ({
  code: 'alert_undelivered',
  subjectType: 'alert_recipient',
  subjectId: recipient ?? channel,
});

const wakeChannels: Effect<AlertDelivery> = (tx, moved) => moved.forEach(({ row }) => tx.wake(pollOf(row.channel)));

const tellUndelivered: Effect<AlertDelivery> = (tx, moved) => {
  for (const { row } of moved) {
    const message = `Alerts do not reach ${row.recipient ?? 'the webhook'}: ${row.lastError}`;
    tx.alert({ ...undeliveredTo(row), severity: 'warning', message });
  }
};

export const alertDeliveries = lifeCycle({
  title: 'E-mails and webhook requests for alerts',
  noun: 'delivery',
  subjectType: 'alert_delivery',
  table: tableOf<AlertDelivery>('alert_deliveries'),
  states: {
    pending: 'It waits for its next try.',
    sent: 'The mail server or the webhook has taken it.',
    failed: 'It was given up, and an alert says so.',
    cancelled: 'Its alert closed before the e-mail could be sent.',
  },
  starts: {
    queue: {
      means: 'An alert is raised or sent again. The webhook is also told when one closes.',
      by: 'system',
      to: 'pending',
      audit: false,
      effects: [wakeChannels],
    },
  },
  moves: {
    send: {
      means: 'It is taken, even if it was cancelled while it was on its way.',
      by: 'system',
      from: ['pending', 'cancelled'],
      to: 'sent',
      sets: ({ now }) => ({ attempts: sql`attempts + 1`, nextAttemptAt: null, lastError: null, sentAt: now }),
      audit: false,
    },
    defer: { means: 'A try fails, and the next is set.', by: 'system', from: ['pending'], audit: false },
    fail: {
      means: 'Its recipient is refused for good, or its last try fails.',
      by: 'system',
      from: ['pending'],
      to: 'failed',
      sets: () => ({ nextAttemptAt: null }),
      audit: false,
      effects: [tellUndelivered],
    },
    cancel: {
      means: 'Its alert closes, so the e-mail is no longer wanted.',
      by: 'system',
      from: ['pending'],
      to: 'cancelled',
      sets: () => ({ nextAttemptAt: null }),
      audit: false,
    },
  },
});
