import { Calendars, type IsoDate, laterOf } from '@fisc/calendar';
import { type DataOf, transferMade } from '@fisc/contracts';
import { insertRows, sql } from '@fisc/database';
import { OnEvent } from '@fisc/messaging';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';

/** BAI2 type codes: one for money that comes in, one for money that goes out. */
export const TYPE_CODES = {
  processor: { credit: '165', debit: '455' },
  achSettlement: { credit: '166', debit: '466' },
  achReturn: { credit: '257', debit: '557' },
  warrant: { credit: '395', debit: '475' },
  bank: { credit: '354', debit: '698' },
} as const;

export interface NewPosting {
  kind: keyof typeof TYPE_CODES;
  /** Its sign is its effect on the balance. */
  amountCents: number;
  text: string;
  customerReference?: string;
  /** It is booked on the first banking day that is neither before this nor before today. */
  notBefore?: IsoDate;
  reverses?: string;
}

export interface Posting {
  bankReference: string;
  bookedOn: IsoDate;
  typeCode: string;
  amountCents: number;
  customerReference: string | null;
  text: string;
}

/** The state's account, as the bank keeps it. */
@Injectable()
export class Ledger {
  constructor(private readonly calendars: Calendars) {}

  bookingDay(tx: Tx, notBefore = tx.today): IsoDate {
    return this.calendars.banking.onOrAfter(laterOf(notBefore, tx.today));
  }

  async book(tx: Tx, { kind, notBefore, ...values }: NewPosting): Promise<Posting> {
    const typeCode = TYPE_CODES[kind][values.amountCents > 0 ? 'credit' : 'debit'];
    const row = { ...values, typeCode, bookedOn: this.bookingDay(tx, notBefore) };
    const posting = await tx.one<Posting>(sql`${insertRows('postings', [row])} RETURNING *`);
    tx.audit({ action: 'book', subjectType: 'posting', subjectId: posting.bankReference, after: row });
    return posting;
  }

  /** Stands in for the card processor, which moves the money that a close announces. */
  @OnEvent(transferMade)
  async bookTransfer(tx: Tx, transfer: DataOf<typeof transferMade>): Promise<void> {
    if (transfer.part !== 1 || transfer.bankAmountCents === 0) return;
    await this.book(tx, {
      kind: 'processor',
      amountCents: transfer.bankAmountCents,
      customerReference: transfer.transferId,
      text: `EXAMPLE PROCESSOR ${transfer.stream.toUpperCase()} SETTLEMENT`,
      notBefore: transfer.expectedOn,
    });
  }
}
