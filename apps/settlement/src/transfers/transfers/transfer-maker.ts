import { Calendars, type IsoDate } from '@fisc/calendar';
import { inParts, type Stream, type TotalLine, transferAdjusted, transferMade } from '@fisc/contracts';
import { insertRows, newId, sql } from '@fisc/database';
import { type Cents, negate } from '@fisc/money';
import { Settings } from '@fisc/settings';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import type { Payment } from '../../payments';
import { blockOf, type Share, standingBlocks } from '../../tables';
import { processorTransfers } from './transfers.life-cycle';

export interface TransferLine extends Share {
  id: string;
  kind: TotalLine['kind'];
}

interface Due {
  stream: Stream;
  through: IsoDate;
  netCents: Cents;
  feeCents: Cents;
  bankAmountCents: Cents;
}

/** Puts day totals into transfers, and tells the other services. Its callers hold `lockTotals`. */
@Injectable()
export class TransferMaker {
  constructor(
    private readonly calendars: Calendars,
    private readonly settings: Settings,
  ) {}

  /** Takes all of a stream's totals up to a day that are in no transfer yet. Answers the transfer's id. */
  async make(tx: Tx, { stream, through, netCents, feeCents, bankAmountCents }: Due): Promise<string> {
    const waiting = sql`transfer_line_id IS NULL AND stream = ${stream} AND settlement_day <= ${through}`;
    // A weekend's money waits for the banking day that it closes with, even where that day has none of its own.
    const settlementDays = await tx.column<IsoDate>(
      sql`SELECT settlement_day FROM day_totals WHERE ${waiting} UNION SELECT ${through}::date ORDER BY 1`,
    );
    const expectedOn = this.calendars.banking.add(through, this.settings.settlement.transferDays);
    const after = { stream, settlementDays, netCents, transferFeeCents: feeCents, bankAmountCents, expectedOn };
    const { id } = await processorTransfers.start(tx, 'create', {
      ...after,
      closedThrough: through,
      createdAt: tx.now,
    });

    // Within an agency, lines come in the order in which their blocks first had money.
    const totals = await tx.rows<Omit<TransferLine, 'id'>>(sql`
      SELECT kind, block, sum(amount_cents) AS amount_cents FROM day_totals t WHERE ${waiting} GROUP BY kind, block
      ORDER BY split_part(block, '/', 1) = ${this.settings.settlement.feeAgency}, split_part(block, '/', 1),
        min((SELECT entry_id FROM counted_shares WHERE total_id = t.id ORDER BY 1 LIMIT 1)::text COLLATE "C"), block, kind`);
    const { transferFee } = standingBlocks(this.settings.settlement);
    totals.push({ kind: 'transfer_fee', block: transferFee, amountCents: negate(feeCents) });
    const lines = await this.storeLines(tx, id, totals, null);
    await tx.execute(sql`
      UPDATE day_totals t SET transfer_line_id = l.id FROM transfer_lines l
      WHERE ${waiting} AND l.transfer_id = ${id} AND l.kind = t.kind AND l.block = t.block`);
    for (const { items, ...part } of inParts(lines)) {
      tx.emit(transferMade, id, { transferId: id, ...after, ...part, lines: items });
    }
    return id;
  }

  /**
   * Moves a payment of a closed day between blocks. While its day is carried, the moves wait with it and go into the
   * same CC documents. Once the transfer is made, they become a document of their own.
   */
  async adjust(tx: Tx, { id, stream, settlementDay }: Payment, moves: Share[]): Promise<void> {
    const [transferId] = await tx.column<string>(sql`
      SELECT id FROM transfers WHERE stream = ${stream} AND closed_through >= ${settlementDay}
      ORDER BY closed_through LIMIT 1`);
    const totals = moves.map((move) => ({ ...move, kind: 'adjustment' as const }));
    const lines = transferId ? await this.storeLines(tx, transferId, totals, id) : [];
    const rows = moves.map((move, i) => ({
      ...move,
      settlementDay,
      stream,
      kind: 'receipt',
      entries: 1,
      checksum: 0,
      allocatedPaymentId: id,
      transferLineId: lines[i]?.id ?? null,
    }));
    await tx.execute(sql`
      WITH added AS (${insertRows('day_totals', rows)} RETURNING *)
      INSERT INTO counted_shares SELECT id, allocated_payment_id, amount_cents FROM added`);
    if (transferId) tx.emit(transferAdjusted, transferId, { adjustmentId: id, transferId, lines });
  }

  private async storeLines(
    tx: Tx,
    transferId: string,
    totals: Omit<TransferLine, 'id'>[],
    adjustmentId: string | null,
  ): Promise<TotalLine[]> {
    const lines = totals.map((total) => ({ id: newId(), transferId, ...total, adjustmentId }));
    await tx.execute(insertRows('transfer_lines', lines));
    return lines.map(({ id, kind, block, amountCents }) => ({
      id,
      kind,
      ...blockOf(block),
      vendorCode:
        kind === 'processing_fee' || kind === 'transfer_fee' ? this.settings.settlement.processorVendor : null,
      amountCents,
    }));
  }
}
