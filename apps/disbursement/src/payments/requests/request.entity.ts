import type { IsoDate } from '@fisc/calendar';
import { CentsColumn, IdColumn, JsonColumn, TextColumn, TimeColumn, UuidColumn } from '@fisc/database';
import type { Cents } from '@fisc/money';
import { Entity } from 'typeorm';

const PAYMENT_KINDS = ['resend', 'reissue', 'cancel', 'settle_second_credit'] as const;
const FILE_KINDS = ['rebuild_file', 'withdraw_file', 'record_confirmation'] as const;
export const REQUEST_KINDS = [...PAYMENT_KINDS, ...FILE_KINDS] as const;
export type PaymentRequestKind = (typeof PAYMENT_KINDS)[number];
export type FileRequestKind = (typeof FILE_KINDS)[number];
export type RequestKind = PaymentRequestKind | FileRequestKind;

export const isAboutFile = (kind: RequestKind): kind is FileRequestKind => FILE_KINDS.some((each) => each === kind);

export const REQUEST_STATUSES = ['requested', 'approved', 'ready', 'done', 'declined', 'ended'] as const;
export const OPEN_STATUSES = ['requested', 'approved', 'ready'] as const;
type RequestStatus = (typeof REQUEST_STATUSES)[number];

/** Of a confirmation that staff record. */
export interface RequestDetails {
  status?: 'accepted' | 'rejected';
  traceNumbers?: string[];
  overrule?: boolean;
  settlesOn?: IsoDate;
}

@Entity('requests')
export class DisbursementRequest {
  @IdColumn() id!: string;
  @TextColumn() kind!: RequestKind;
  @UuidColumn() disbursementId!: string | null;
  @UuidColumn() fileId!: string | null;
  @TextColumn() agency!: string | null;
  @TextColumn() subject!: string;
  @CentsColumn() amountCents!: Cents;
  @TextColumn() reason!: string;
  @JsonColumn() details!: RequestDetails;
  @TextColumn() status!: RequestStatus;
  @TextColumn() statusReason!: string | null;
  @TimeColumn() createdAt!: Date;
  @TextColumn() createdBy!: string;
  @TextColumn() approvedBy!: string | null;
}

export type Subject = Pick<DisbursementRequest, 'disbursementId' | 'fileId' | 'agency' | 'subject' | 'amountCents'>;

export const subjectIdOf = ({ disbursementId, fileId }: DisbursementRequest): string =>
  (disbursementId ?? fileId) as string;
