import { type DataOf, type TotalLine, transferAdjusted, transferMade } from '@fisc/contracts';
import { chunksOf, insertRows, newId, sql } from '@fisc/database';
import { OnEvent } from '@fisc/messaging';
import { Settings } from '@fisc/settings';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { takeNumbers } from '../counters';
import { lockDeposit } from '../deposits/deposit';
import type { CcDocument } from './cc-document.entity';
import { ccDocuments } from './documents.life-cycle';
import { documentNumber, type Draft, draftAdjustment, draftTransfer } from './draft-documents';

type Origin = Pick<CcDocument, 'transferId' | 'adjustmentId' | 'description'>;

const LINES_PER_INSERT = 5000;

/** Turns settlement's totals into CC documents. */
@Injectable()
export class DocumentMaker {
  constructor(private readonly settings: Settings) {}

  @OnEvent(transferMade)
  async documentTransfer(tx: Tx, transfer: DataOf<typeof transferMade>): Promise<void> {
    const { transferId, bankAmountCents, stream, settlementDays } = transfer;
    await lockDeposit(tx, transferId);
    const lines = await this.gatherLines(tx, transfer);
    if (!lines) return;
    // SAAS has twelve characters for it: CARD 0104.
    const lastDay = settlementDays.at(-1)?.slice(5).replace('-', '') ?? '';
    const origin = { transferId, adjustmentId: null, description: `${stream.toUpperCase()} ${lastDay}` };
    await this.save(tx, origin, draftTransfer(lines, bankAmountCents, this.settings.spi.mostLines));
    await tx.execute(sql`UPDATE transfers SET is_documented = true WHERE id = ${transferId}`);
    await tx.execute(sql`DELETE FROM transfer_parts WHERE transfer_id = ${transferId}`);
  }

  @OnEvent(transferAdjusted)
  async documentAdjustment(
    tx: Tx,
    { transferId, adjustmentId, lines }: DataOf<typeof transferAdjusted>,
  ): Promise<void> {
    await lockDeposit(tx, transferId);
    const isKnown = await tx.first(
      sql`SELECT FROM cc_documents WHERE transfer_id = ${transferId} AND adjustment_id = ${adjustmentId}`,
    );
    if (isKnown) return;
    const origin = { transferId, adjustmentId, description: 'ADJUSTMENT' };
    await this.save(tx, origin, draftAdjustment(lines, this.settings.spi.mostLines));
  }

  /** Keeps a part. Gives the lines of all parts when it completes a transfer that has no documents yet. */
  private async gatherLines(tx: Tx, transfer: DataOf<typeof transferMade>): Promise<TotalLine[] | undefined> {
    const { transferId: id, bankAmountCents, expectedOn, part, parts, lines } = transfer;
    await tx.execute(
      sql`${insertRows('transfers', [{ id, bankAmountCents, expectedOn, receivedOn: tx.today }])} ON CONFLICT DO NOTHING`,
    );
    if (await tx.first(sql`SELECT FROM transfers WHERE id = ${id} AND is_documented`)) return undefined;
    await tx.execute(sql`${insertRows('transfer_parts', [{ transferId: id, part, lines }])} ON CONFLICT DO NOTHING`);
    const received = await tx.column<number>(sql`SELECT part FROM transfer_parts WHERE transfer_id = ${id}`);
    if (received.length < parts) return undefined;
    const all = await tx.column<TotalLine[]>(
      sql`SELECT lines FROM transfer_parts WHERE transfer_id = ${id} ORDER BY part`,
    );
    return all.flat();
  }

  private async save(tx: Tx, origin: Origin, drafts: Draft[]): Promise<void> {
    const first = await takeNumbers(tx, 'document', drafts.length);
    const numbered = drafts.map((draft, i) => ({
      ...draft,
      id: newId(),
      number: documentNumber(this.settings.spi.numberPrefix, first + i),
    }));
    const documents = numbered.map(({ lines, ...document }) => ({
      ...document,
      ...origin,
      lineAgencies: [...new Set(lines.map((line) => line.agency))],

      createdOn: tx.today,
      createdAt: tx.now,
      queuedAt: tx.now,
    }));
    const lines = numbered.flatMap(({ id: documentId, lines }) =>
      lines.map(({ id, ...line }, i) => ({ ...line, documentId, lineNumber: i + 1, transferLineId: id })),
    );
    await ccDocuments.startAll(tx, 'create', documents);
    for (const chunk of chunksOf(lines, LINES_PER_INSERT)) await tx.execute(insertRows('cc_lines', chunk));
  }
}
