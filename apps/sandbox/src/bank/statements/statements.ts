import { writeBai2 } from '@fisc/bai2';
import { Calendars, type IsoDate } from '@fisc/calendar';
import { sql } from '@fisc/database';
import { DailyJob } from '@fisc/jobs';
import { sumCents } from '@fisc/money';
import { Settings } from '@fisc/settings';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { STATE_ACCOUNT } from '../../sandbox-settings';
import { BankOptions } from '../bank-options';
import { BankOutbox } from '../bank-outbox';
import type { Posting } from './ledger';

const OFFERED_AT = '05:00';
const FIRST_BALANCE_CENTS = 1_000_000_000;
const BANK_ID = 'SANDBOXBANK';
const CUSTOMER_ID = 'STATE';
const [OPENING_LEDGER, CLOSING_LEDGER] = ['010', '015'];

/** One final BAI2 statement for each banking day, which opens with the balance that the last one closed with. */
@Injectable()
export class Statements {
  constructor(
    private readonly options: BankOptions,
    private readonly outbox: BankOutbox,
    private readonly calendars: Calendars,
    private readonly settings: Settings,
  ) {}

  @DailyJob('bank-offers-statement', { at: OFFERED_AT, on: 'banking' })
  async offerAllDue(tx: Tx): Promise<void> {
    if (!this.options.isAuto) return;
    const { banking } = this.calendars;
    const last = await tx.first<{ day: IsoDate; closingCents: number }>(
      sql`SELECT day, closing_cents FROM statements ORDER BY day DESC LIMIT 1`,
    );
    let balanceCents = last?.closingCents ?? FIRST_BALANCE_CENTS;
    let day = last ? banking.add(last.day, 1) : banking.add(tx.today, -1);
    for (; day < tx.today; day = banking.add(day, 1)) balanceCents = await this.offer(tx, day, balanceCents);
  }

  /** Answers the closing balance. */
  private async offer(tx: Tx, day: IsoDate, openingCents: number): Promise<number> {
    const postings = await tx.rows<Posting>(sql`
      WITH stated AS (UPDATE postings SET is_stated = true WHERE NOT is_stated AND booked_on <= ${day} RETURNING *)
      SELECT * FROM stated ORDER BY bank_reference`);
    const closingCents = openingCents + sumCents(postings.map((posting) => posting.amountCents));
    await tx.execute(sql`INSERT INTO statements (day, closing_cents) VALUES (${day}, ${closingCents})`);

    const account = {
      accountNumber: this.settings.bank.accountNumber ?? STATE_ACCOUNT,
      balances: [
        { typeCode: OPENING_LEDGER, amountCents: openingCents },
        { typeCode: CLOSING_LEDGER, amountCents: closingCents },
      ],
      details: postings.map(({ typeCode, amountCents, bankReference, customerReference, text }) => ({
        typeCode,
        amountCents: Math.abs(amountCents),
        bankReference,
        customerReference: customerReference ?? undefined,
        text,
      })),
    };
    const statement = writeBai2({
      sender: BANK_ID,
      receiver: CUSTOMER_ID,
      createdOn: tx.today,
      createdAt: OFFERED_AT,
      fileId: day.replaceAll('-', ''),
      groups: [
        {
          receiver: CUSTOMER_ID,
          originator: BANK_ID,
          asOfDate: day,
          asOfTime: '24:00',
          asOfModifier: 'final_previous_day',
          accounts: [account],
        },
      ],
    });
    await this.outbox.offer(tx, `statement-${day}.bai2`, statement);
    return closingCents;
  }
}
