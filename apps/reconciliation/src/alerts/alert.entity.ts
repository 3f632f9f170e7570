import { IdColumn, TextColumn, TimeColumn } from '@fisc/database';
import { Entity } from 'typeorm';

/** From the least to the most urgent. */
export const SEVERITIES = ['notice', 'warning', 'critical'] as const;
export type Severity = (typeof SEVERITIES)[number];

export const ALERT_STATUSES = ['open', 'acknowledged', 'closed'] as const;
export type AlertStatus = (typeof ALERT_STATUSES)[number];

@Entity('alerts')
export class Alert {
  @IdColumn() id!: string;
  /** The service that raised it. */
  @TextColumn() service!: string;
  @TextColumn() code!: string;
  @TextColumn() subjectType!: string;
  @TextColumn() subjectId!: string;
  @TextColumn() severity!: Severity;
  @TextColumn() message!: string;
  @TextColumn() agency!: string | null;
  @TextColumn() email!: string | null;
  @TextColumn() status!: AlertStatus;
  @TimeColumn() raisedAt!: Date;
  @TextColumn() acknowledgedBy!: string | null;
  @TimeColumn() acknowledgedAt!: Date | null;
  @TextColumn() note!: string | null;
  @TimeColumn() closedAt!: Date | null;
}
