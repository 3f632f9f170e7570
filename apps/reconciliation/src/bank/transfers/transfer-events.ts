import { addDays, Calendars } from '@fisc/calendar';
import { type DataOf, documentsApproved, documentsCreated, type Envelope, transferMade } from '@fisc/contracts';
import { insertRows, sql } from '@fisc/database';
import { OnEvent } from '@fisc/messaging';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { lockBooks } from '../../books';
import { Matcher } from '../matching/matcher';

const STREAM_NAMES = { card: 'card', echeck: 'e-check' };

/** Keeps the processor's transfers and their CC documents, and expects each transfer at the bank. */
@Injectable()
export class TransferEvents {
  constructor(
    private readonly matcher: Matcher,
    private readonly calendars: Calendars,
  ) {}

  /** Every part carries the totals, so whichever comes first will do. */
  @OnEvent(transferMade)
  async expect(tx: Tx, transfer: DataOf<typeof transferMade>, { occurredAt }: Envelope): Promise<void> {
    const { transferId: id, stream, settlementDays, bankAmountCents, expectedOn } = transfer;
    const madeOn = this.calendars.zone.dateOf(new Date(occurredAt));
    const lastDay = settlementDays.toSorted().at(-1) ?? madeOn;
    const name = `The ${STREAM_NAMES[stream]} ${bankAmountCents < 0 ? 'withdrawal' : 'deposit'} for ${lastDay}`;
    await lockBooks(tx);
    const isNew = await tx.execute(
      sql`${insertRows('transfers', [{ id, name, bankAmountCents, madeOn }])} ON CONFLICT DO NOTHING`,
    );
    if (!isNew) return;
    await this.matcher.expect(tx, [
      {
        kind: 'transfer',
        subjectId: id,
        description: name,
        reference: id,
        amountCents: bankAmountCents,
        bookedOn: madeOn,
        expectedOn,
        firstDay: addDays(lastDay, 1),
      },
    ]);
  }

  @OnEvent(documentsCreated)
  async keepDocuments(tx: Tx, { transferId, documents }: DataOf<typeof documentsCreated>): Promise<void> {
    const rows = documents.map(({ id, number, totalCents }) => {
      return { id, transferId, number, totalCents, createdOn: tx.today };
    });
    await tx.execute(sql`${insertRows('cc_documents', rows)} ON CONFLICT DO NOTHING`);
  }

  @OnEvent(documentsApproved)
  async noteApproval(tx: Tx, { transferId }: DataOf<typeof documentsApproved>): Promise<void> {
    await tx.execute(sql`INSERT INTO approved_transfers VALUES (${transferId}) ON CONFLICT DO NOTHING`);
  }
}
