import { binaryArray, type Sql, sql } from '@fisc/database';
import { Settings } from '@fisc/settings';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { type JournalEvent, postingOf } from './postings';

/** Posts events for sets of claims or payments, one row for each fund, and keeps the loaded fund balances in step. */
@Injectable()
export class Journal {
  constructor(private readonly settings: Settings) {}

  /** For what is still unpaid of each claim. */
  postClaims(tx: Tx, event: JournalEvent, claimIds: readonly string[]): void {
    this.post(
      tx,
      event,
      claimIds,
      sql`
      SELECT c.id claim_id, NULL::uuid disbursement_id, c.agency, l.*
      FROM claims c, LATERAL (
        SELECT fund, sum(amount_cents - paid_cents) cents FROM claim_lines WHERE claim_id = c.id GROUP BY fund) l
      WHERE c.id = ANY(${claimIds})`,
    );
  }

  postPayments(tx: Tx, event: JournalEvent, disbursementIds: readonly string[]): void {
    this.post(
      tx,
      event,
      disbursementIds,
      sql`
      SELECT NULL::uuid claim_id, d.id disbursement_id, d.agency, l.*
      FROM disbursements d, LATERAL (
        SELECT fund, sum(amount_cents) cents FROM disbursement_lines WHERE disbursement_id = d.id GROUP BY fund) l
      WHERE d.id = ANY(${binaryArray(disbursementIds, 'uuid')}::uuid[])`,
    );
  }

  /** Where credit memos outweigh the rest in a fund, debits and credits change places. */
  private post(tx: Tx, event: JournalEvent, ids: readonly string[], amounts: Sql): void {
    if (ids.length === 0) return;
    const { debits, credits, transactionCode, cashEffect } = postingOf(event, this.settings.journal);
    tx.send(sql`
      WITH amounts AS (${amounts}), posted AS (
        INSERT INTO journal (posted_on, event, transaction_code, agency, fund, amount_cents, debits, credits, claim_id, disbursement_id)
        SELECT ${tx.today}, ${event}, ${transactionCode}, agency, fund, abs(cents),
          CASE WHEN cents > 0 THEN ${debits}::text[] ELSE ${credits} END,
          CASE WHEN cents > 0 THEN ${credits}::text[] ELSE ${debits} END, claim_id, disbursement_id
        FROM amounts WHERE cents <> 0)
      UPDATE fund_balances b SET available_cents = available_cents + ${cashEffect}::int * moved.cents
      FROM (SELECT fund, sum(cents) cents FROM amounts GROUP BY fund) moved
      WHERE b.fund = moved.fund AND ${cashEffect !== 0}`);
  }
}
