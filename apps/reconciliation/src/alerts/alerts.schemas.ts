import { MONEY_SERVICES } from '@fisc/contracts';
import { field, listQuery, shownTime, withActions } from '@fisc/http';
import { z } from 'zod';
import { ALERT_STATUSES, SEVERITIES } from './alert.entity';

export const CHANNELS = ['email', 'webhook'] as const;
export const DELIVERY_STATES = ['pending', 'sent', 'failed', 'cancelled'] as const;

export const alertSchema = withActions(
  'alerts',
  z.object({
    id: z.string(),
    code: z.string().describe('What kind of thing needs a person.'),
    severity: z.enum(SEVERITIES),
    status: z.enum(ALERT_STATUSES),
    message: z.string(),
    service: z.string(),
    subjectType: z.string(),
    subjectId: z.string(),
    agency: z.string().nullable().describe('The agency that is told.'),
    raisedAt: shownTime,
    acknowledgedBy: z.string().nullable(),
    acknowledgedAt: shownTime.nullable(),
    note: z.string().nullable(),
    closedAt: shownTime.nullable(),
  }),
);

export const alertsQuery = listQuery({
  status: z.enum(ALERT_STATUSES),
  severity: z.enum(SEVERITIES),
  agency: field.agency,
  service: z.enum(MONEY_SERVICES),
  code: field.text(100),
  subjectId: field.text(300),
  from: field.date.describe('Raised on or after this day.'),
  to: field.date,
  q: field.text(100).describe('A part of the message.'),
});
export type AlertsQuery = z.output<typeof alertsQuery>;

export const acknowledgement = z.strictObject({ note: field.reason.optional() }).default({});
export type Acknowledgement = z.output<typeof acknowledgement>;

export const deliveriesQuery = listQuery({});
export type DeliveriesQuery = z.output<typeof deliveriesQuery>;

export const deliverySchema = z.object({
  id: z.string(),
  channel: z.enum(CHANNELS),
  recipient: z.string().nullable().describe('The e-mail address.'),
  status: z.enum(DELIVERY_STATES),
  attempts: z.int(),
  nextAttemptAt: shownTime.nullable(),
  lastError: z.string().nullable(),
  sentAt: shownTime.nullable(),
});
