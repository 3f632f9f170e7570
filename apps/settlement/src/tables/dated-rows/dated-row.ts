import type { IsoDate } from '@fisc/calendar';
import { DateColumn, type EntityClass, IdColumn, type Sql, TextColumn, TimeColumn, UuidColumn } from '@fisc/database';
import type { LifeCycle, SecondPerson, Table } from '@fisc/life-cycle';

export const ROW_STATUSES = ['pending', 'approved', 'rejected', 'replaced'] as const;
export type RowStatus = (typeof ROW_STATUSES)[number];

/** What charges, fund distributions and fee schedules have in common. */
export abstract class DatedRow {
  @IdColumn() id!: string;
  @TextColumn() agency!: string;
  @DateColumn() effectiveFrom!: IsoDate;
  @DateColumn() effectiveTo!: IsoDate | null;
  @TextColumn() status!: RowStatus;
  @UuidColumn() importId!: string | null;
  @TextColumn() createdBy!: string;
  @TimeColumn() createdAt!: Date;
  @TextColumn() decidedBy!: string | null;
  @TimeColumn() decidedAt!: Date | null;
  @TextColumn() rejectionReason!: string | null;
}

/** A row's content, without the record of who entered and approved it. */
export type Draft<Row extends DatedRow> = Omit<Row, keyof DatedRow> &
  Pick<DatedRow, 'agency' | 'effectiveFrom' | 'effectiveTo'>;

export interface DatedTerms<Row extends DatedRow> {
  kind: 'fund_distribution' | 'charge' | 'fee_schedule';
  title: string;
  noun: string;
  name: string;
  entity: EntityClass<Row>;
  /** Rows with the same key are versions of one thing. */
  keyColumns: string;
  keyOf(row: Draft<Row>): Record<string, string>;
  describe(row: Draft<Row>): string;
  /** Names a row in the list of approvals. */
  summary: Sql;
}

export interface DatedTable<Row extends DatedRow> extends DatedTerms<Row> {
  rows: Table<DatedRow>;
  approval: SecondPerson;
  life: LifeCycle<DatedRow, RowStatus, 'create', 'approve' | 'reject' | 'replace'>;
}

/** The step of its routes' paths, such as `fee-schedules`. */
export const collectionOf = ({ name }: { name: string }): string => name.replace('_', '-');

/** Of the versions that cover a date, the one that starts last. They must come newest first. */
export const inForce = <Row extends Pick<DatedRow, 'effectiveFrom' | 'effectiveTo'>>(
  versions: readonly Row[] | undefined,
  date: IsoDate,
): Row | undefined => versions?.find((row) => row.effectiveFrom <= date && date <= (row.effectiveTo ?? date));
