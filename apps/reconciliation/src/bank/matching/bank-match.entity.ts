import type { IsoDate } from '@fisc/calendar';
import { CentsColumn, DateColumn, IdColumn, TextColumn, TextListColumn, TimeColumn } from '@fisc/database';
import type { Cents } from '@fisc/money';
import { Entity } from 'typeorm';

export const MATCH_KINDS = ['automatic', 'manual', 'explanation'] as const;
export const MATCH_STATUSES = ['active', 'undone'] as const;
export const CATEGORIES = ['bank_charge', 'interest', 'other'] as const;
type MatchStatus = (typeof MATCH_STATUSES)[number];

/** Ties bank lines to expected items. An explanation has lines alone. */
@Entity('bank_matches')
export class BankMatch {
  @IdColumn() id!: string;
  @TextColumn() kind!: (typeof MATCH_KINDS)[number];
  @TextColumn() status!: MatchStatus;
  @TextListColumn() lineIds!: string[];
  @TextListColumn() itemIds!: string[];
  @DateColumn() bankDate!: IsoDate;
  @CentsColumn() bankCents!: Cents;
  @CentsColumn() differenceCents!: Cents;
  @TextColumn() category!: (typeof CATEGORIES)[number] | null;
  @TextColumn() reason!: string | null;
  @TextColumn() matchedBy!: string;
  @TimeColumn() matchedAt!: Date;
  @TextColumn() undoneBy!: string | null;
  @TimeColumn() undoneAt!: Date | null;
  @TextColumn() undoReason!: string | null;
}
