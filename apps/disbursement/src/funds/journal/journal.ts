import type { IsoDate } from '@fisc/calendar';
import { sql, type Sql } from '@fisc/database';
import type { Tx } from '@fisc/write-path';
import { type JournalEvent, postingOf } from './postings';

/**
 * Posts an event on a date, and keeps the loaded fund balances in step. `lines` gives rows of `claim_id`,
 * `disbursement_id`, `agency`, `fund` and `cents`. Where credit memos make a line negative, its debits and credits
 * change places.
 */
export function postToJournal(tx: Tx, event: JournalEvent, lines: Sql, on: IsoDate): void {
  const { debits, credits, transactionCode, cashEffect } = postingOf(event, tx.settings.journal);
  tx.send(sql`
    WITH amounts AS (${lines}), posted AS (
      INSERT INTO journal (posted_on, event, transaction_code, agency, fund, amount_cents, debits, credits, claim_id, disbursement_id)
      SELECT ${on}, ${event}, ${transactionCode}, agency, fund, abs(cents),
        CASE WHEN cents > 0 THEN ${debits}::text[] ELSE ${credits} END, CASE WHEN cents > 0 THEN ${credits}::text[] ELSE ${debits} END,
        claim_id, disbursement_id
      FROM amounts WHERE cents <> 0)
    UPDATE fund_balances b SET available_cents = available_cents + ${cashEffect}::int * moved.cents
    FROM (SELECT fund, sum(cents) cents FROM amounts GROUP BY fund) moved WHERE b.fund = moved.fund AND ${cashEffect !== 0}`);
}
