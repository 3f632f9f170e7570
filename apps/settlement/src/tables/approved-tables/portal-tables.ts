import type { IsoDate } from '@fisc/calendar';
import { groupBy } from '@fisc/database';
import type { Settings } from '@fisc/settings';
import type { Method } from '../../fields';
import type { Charge } from '../charges/charge.entity';
import { blockKey, type BlockKey } from '../coding/block';
import { standingBlocks, type StandingBlocks } from '../coding/standing-blocks';
import { type DatedRow, inForce } from '../dated-rows/dated-row';
import type { FundDistribution } from '../distributions/fund-distribution.entity';
import { type Portion, portionOf } from '../distributions/split';
import type { Division } from '../divisions/division.entity';
import type { FeeSchedule } from '../fees/fee-schedule.entity';

export interface ApprovedRows {
  divisions: Division[];
  charges: Charge[];
  distributions: FundDistribution[];
  feeSchedules: FeeSchedule[];
  /** The last day of the newest fiscal year whose payments were purged. */
  purgedThrough: IsoDate | null;
}

export interface Split {
  portions: (Portion & { block: BlockKey })[];
  isDefault: boolean;
}

function versionsBy<Row extends DatedRow>(rows: Row[], keyOf: (row: Row) => string): Map<string, Row[]> {
  const newestFirst = rows.toSorted((a, b) => b.effectiveFrom.localeCompare(a.effectiveFrom));
  return groupBy(newestFirst, keyOf);
}

/** The approved tables at one moment, arranged for a payment's look-ups. */
export class PortalTables {
  readonly blocks: StandingBlocks;
  private readonly divisions: Map<string, Division>;
  private readonly charges: Map<string, Charge[]>;
  private readonly splits: Map<string, (DatedRow & Split)[]>;
  private readonly feeSchedules: Map<string, FeeSchedule[]>;
  private readonly feeSplit: Split;

  constructor(
    readonly rows: ApprovedRows,
    private readonly settings: Settings['settlement'],
  ) {
    this.blocks = standingBlocks(settings);
    this.feeSplit = {
      portions: [{ ...portionOf({ percent: '100' }), block: this.blocks.convenienceFee }],
      isDefault: false,
    };
    this.divisions = new Map(rows.divisions.map((division) => [division.code, division]));
    this.charges = versionsBy(rows.charges, (row) => `${row.division} ${row.chargeId}`);
    this.feeSchedules = versionsBy(rows.feeSchedules, (row) => `${row.division} ${row.method}`);
    const splits = rows.distributions.map((row) => ({
      ...row,
      isDefault: row.itemType === settings.defaultItemType,
      portions: row.lines.map((line) => ({ ...portionOf(line), block: blockKey({ ...line, agency: row.agency }) })),
    }));
    this.splits = versionsBy(splits, (row) => `${row.agency} ${row.itemType}`);
  }

  division(code: string): Division | undefined {
    return this.divisions.get(code);
  }

  charge(division: string, chargeId: string, date: IsoDate): Charge | undefined {
    return inForce(this.charges.get(`${division} ${chargeId}`), date);
  }

  isFee(charge: Pick<Charge, 'itemType'>): boolean {
    return charge.itemType === this.settings.feeItemType;
  }

  /** The charge's own distribution, or else its distributing agency's default. */
  split(charge: Charge, date: IsoDate): Split | undefined {
    if (this.isFee(charge)) return this.feeSplit;
    const of = (itemType: string) => inForce(this.splits.get(`${charge.distributingAgency} ${itemType}`), date);
    return of(charge.itemType) ?? of(this.settings.defaultItemType);
  }

  feeSchedule(division: string, method: Method, date: IsoDate): FeeSchedule | undefined {
    return inForce(this.feeSchedules.get(`${division} ${method}`), date);
  }

  /** The convenience fee without an amount, under which a scheduled fee is paid. */
  scheduledFeeCharge(division: string, date: IsoDate): Charge | undefined {
    return this.rows.charges.find(
      (row) => this.isFee(row) && row.amountCents === null && this.charge(division, row.chargeId, date) === row,
    );
  }
}
