import { IdColumn, IntegerColumn, TextColumn, TimeColumn, UuidColumn } from '@fisc/database';
import { Entity } from 'typeorm';
import type { Destination } from './remotes';

export const DELIVERY_STATUSES = ['held', 'ready', 'sending', 'delivered', 'unknown', 'withdrawn'] as const;
export type DeliveryStatus = (typeof DELIVERY_STATUSES)[number];

@Entity('outbound_files')
export class OutboundFile {
  @IdColumn() id!: string;
  @TextColumn() name!: string;
  /** The owning service's own word, such as `ach`. */
  @TextColumn() kind!: string;
  @TextColumn() destination!: Destination;
  @TextColumn() status!: DeliveryStatus;
  @UuidColumn() contentId!: string;
  @IntegerColumn() sizeBytes!: number;
  @UuidColumn() encryptedContentId!: string | null;
  @TextColumn() temporaryName!: string | null;
  @TextColumn() lastError!: string | null;
  @TimeColumn() createdAt!: Date;
  @TimeColumn() deliveredAt!: Date | null;
}
