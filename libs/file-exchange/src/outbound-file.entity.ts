import { IdColumn, IntegerColumn, TextColumn, TimeColumn, UuidColumn } from '@fisc/database';
import { transitions } from '@fisc/problems';
import { Entity } from 'typeorm';
import type { Destination } from './remotes';

export const DELIVERY_STATUSES = ['held', 'ready', 'sending', 'delivered', 'unknown', 'withdrawn'] as const;
export type DeliveryStatus = (typeof DELIVERY_STATUSES)[number];

/**
 * `sending` is the recorded intent to give the upload its final name. Only proof that the rename did not happen
 * leads back from it. Nothing leads from `unknown` to another upload.
 */
export const deliveryStates = transitions<
  DeliveryStatus,
  'hold' | 'release' | 'intend' | 'retract' | 'lose' | 'deliver' | 'withdraw' | 'disown'
>('file', {
  held: { release: 'ready', deliver: 'delivered', withdraw: 'withdrawn', disown: 'withdrawn' },
  ready: {
    hold: 'held',
    intend: 'sending',
    lose: 'unknown',
    deliver: 'delivered',
    withdraw: 'withdrawn',
    disown: 'withdrawn',
  },
  sending: { retract: 'held', deliver: 'delivered', lose: 'unknown' },
  unknown: { deliver: 'delivered', disown: 'withdrawn' },
  delivered: { disown: 'withdrawn' },
});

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
