import { CentsColumn, IdColumn, TextColumn, TextListColumn, TimeColumn, UuidColumn } from '@fisc/database';
import type { Cents } from '@fisc/money';
import { transitions } from '@fisc/problems';
import { Entity } from 'typeorm';

export const REVIEW_REASONS = ['shared_account', 'changed_account', 'unusual_amount'] as const;
export const REVIEW_STATUSES = ['open', 'cleared', 'refused', 'lapsed'] as const;
export type ReviewReason = (typeof REVIEW_REASONS)[number];
type ReviewStatus = (typeof REVIEW_STATUSES)[number];

/** A review lapses when the payment that waited for it is no longer planned. */
export const reviewStates = transitions<ReviewStatus, 'clear' | 'refuse'>('review', {
  open: { clear: 'cleared', refuse: 'refused' },
});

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
