import type { IsoDate } from '@fisc/calendar';
import { CentsColumn, DateColumn, IdColumn, IntegerColumn, TextColumn, TimeColumn } from '@fisc/database';
import type { Cents } from '@fisc/money';
import { Entity } from 'typeorm';

export const RUN_TYPES = ['regular', 'supplemental', 'contract', 'leave_payout', 'travel', 'reimbursement'] as const;
export const RUN_STATUSES = ['draft', 'final', 'discarded', 'cancelled'] as const;
export const ITEM_KINDS = ['net_pay', 'child_support', 'deduction'] as const;

export type RunType = (typeof RUN_TYPES)[number];
export type ItemKind = (typeof ITEM_KINDS)[number];
type RunStatus = (typeof RUN_STATUSES)[number];

@Entity('payroll_runs')
export class PayrollRun {
  @IdColumn() id!: string;
  @TextColumn() agency!: string;
  @TextColumn() reference!: string;
  @TextColumn() type!: RunType;
  @DateColumn() payDate!: IsoDate;
  @IntegerColumn() budgetYear!: number;
  @TextColumn() status!: RunStatus;
  @IntegerColumn() itemCount!: number;
  @IntegerColumn() employeeCount!: number;
  @CentsColumn() netPayCents!: Cents;
  @CentsColumn() childSupportCents!: Cents;
  @CentsColumn() deductionCents!: Cents;
  @CentsColumn() controlTotalCents!: Cents;
  @TextColumn() contentHash!: string;
  @TextColumn() paymentsHash!: string;
  @TimeColumn() createdAt!: Date;
  @TextColumn() createdBy!: string;
  @TimeColumn() decidedAt!: Date | null;
  @TextColumn() decidedBy!: string | null;
}

/** A row of `payroll_items`. It is no entity, so that its sealed case stays out of the audit log. */
export interface PayrollItem {
  id: string;
  runId: string;
  position: number;
  documentNumber: string | null;
  kind: ItemKind;
  payeeId: string;
  fund: string;
  object: string;
  amountCents: Cents;
  employeeNumber: string | null;
  deductionCode: string | null;
  caseId: string | null;
  sealedChildSupport: string | null;
}
