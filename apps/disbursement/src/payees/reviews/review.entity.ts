import { CentsColumn, IdColumn, TextColumn, TextListColumn, TimeColumn, UuidColumn } from '@fisc/database';
import type { Cents } from '@fisc/money';
import { Entity } from 'typeorm';

export const REVIEW_REASONS = ['shared_account', 'changed_account', 'unusual_amount'] as const;
export const REVIEW_STATUSES = ['open', 'cleared', 'refused', 'lapsed'] as const;
export type ReviewReason = (typeof REVIEW_REASONS)[number];
type ReviewStatus = (typeof REVIEW_STATUSES)[number];

@Entity('reviews')
export class Review {
  @IdColumn() id!: string;
  @UuidColumn() payeeId!: string;
  @TextListColumn() reasons!: ReviewReason[];
  @TextColumn() status!: ReviewStatus;
  @TextColumn() paymentKey!: string | null;
  @TextListColumn() claimIds!: string[];
  @CentsColumn() amountCents!: Cents | null;
  @UuidColumn() disbursementId!: string | null;
  @TimeColumn() createdAt!: Date;
  @TextColumn() decidedBy!: string | null;
  @TextColumn() decisionReason!: string | null;
}
