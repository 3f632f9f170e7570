import type { z } from 'zod';
import type { alertSchema, CHANNELS, DELIVERY_STATES } from './alerts.schemas';

export type ChannelName = (typeof CHANNELS)[number];

export interface Announcement {
  type: 'alert.raised' | 'alert.closed';
  timestamp: string;
  data: z.output<typeof alertSchema>;
}

export interface AlertDelivery {
  id: string;
  alertId: string;
  channel: ChannelName;
  recipient: string | null;
  content: Announcement;
  status: (typeof DELIVERY_STATES)[number];
  attempts: number;
  nextAttemptAt: Date | null;
  lastError: string | null;
  sentAt: Date | null;
}

export interface Failure {
  message: string;
  /** `refused`: trying again cannot help. `unreachable`: the other deliveries would fare no better just now. */
  kind: 'refused' | 'deferred' | 'unreachable';
}

export interface Channel {
  readonly name: ChannelName;
  readonly isSet: boolean;
  send(delivery: AlertDelivery): Promise<Failure | undefined>;
}

export const TIMEOUT_MS = 15_000;

export const pollOf = (channel: ChannelName): string => `send-alerts-by-${channel}`;
