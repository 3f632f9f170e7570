import { Calendars, type IsoDate } from '@fisc/calendar';
import { type Stream, STREAMS } from '@fisc/contracts';
import { sql } from '@fisc/database';
import { DailyJob } from '@fisc/jobs';
import type { Cents } from '@fisc/money';
import { Settings } from '@fisc/settings';
import { type Tx, Writer } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { lockOpenDays } from '../../payments';
import { closesDue, dailyCloses } from '../../periods';
import { TransferMaker } from '../transfers/transfer-maker';
import { closeStream } from './close-stream';
import { lockTotals, storeTotals } from './day-totals';
import { streamCloses } from './stream-closes.life-cycle';

interface Span {
  first: IsoDate;
  through: IsoDate;
}

@Injectable()
export class DayClose {
  constructor(
    private readonly writer: Writer,
    private readonly transfers: TransferMaker,
    private readonly calendars: Calendars,
    private readonly settings: Settings,
  ) {}

  /** The days are shut in a short transaction of their own, so that payments do not wait while they are added up. */
  @DailyJob('close-settlement-days', { at: ({ settlement }) => settlement.closeAt })
  async close(tx: Tx): Promise<void> {
    await this.writer.run((shutting) => this.shutDays(shutting));
    await lockTotals(tx);
    const spans = await tx.rows<Span>(sql`
      SELECT through, coalesce((SELECT max(through) + 1 FROM closes WHERE through < c.through), '0001-01-01') AS first
      FROM closes c WHERE NOT is_totalled ORDER BY through`);
    for (const span of spans) {
      await storeTotals(tx, span.first, span.through);
      for (const stream of STREAMS) await this.settle(tx, stream, span);
      await dailyCloses.moveAll(tx, 'total', { keys: [span.through] });
    }
  }

  private async shutDays(tx: Tx): Promise<void> {
    await lockOpenDays(tx);
    const [closedThrough = null] = await tx.column<IsoDate | null>(sql`SELECT max(through) FROM closes`);
    for (const through of closesDue(tx.today, closedThrough, this.calendars.banking)) {
      await dailyCloses.start(tx, 'close', { through, closedAt: tx.now });
    }
  }

  private async settle(tx: Tx, stream: Stream, { first, through }: Span): Promise<void> {
    const found = await tx.one<{ settlementDays: IsoDate[] | null; activityCents: Cents; carriedInCents: Cents }>(sql`
      SELECT array_agg(DISTINCT settlement_day) FILTER (WHERE settlement_day >= ${first}) AS settlement_days,
        coalesce(sum(amount_cents) FILTER (WHERE settlement_day >= ${first}), 0) AS activity_cents,
        coalesce(sum(amount_cents) FILTER (WHERE settlement_day < ${first}), 0) AS carried_in_cents
      FROM day_totals WHERE transfer_line_id IS NULL AND stream = ${stream} AND settlement_day <= ${through}`);
    const { settlementDays } = found;
    if (!settlementDays) return;
    const netCents = found.carriedInCents + found.activityCents;
    const close = closeStream(netCents, this.settings.settlement);
    const transferId =
      close.kind === 'transferred' ? await this.transfers.make(tx, { stream, through, netCents, ...close }) : null;
    const outcome = { stream, through, ...found, settlementDays, netCents, transferId };
    await streamCloses.start(tx, transferId ? 'transfer' : 'carry', outcome);
  }
}
