import { readFile } from 'node:fs/promises';
import { sql } from '@fisc/database';
import { cell, readTable, required } from '@fisc/tables';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { BankOptions } from '../bank-options';
import type { WarrantBody } from '../bank.schemas';
import { Ledger, type Posting, TYPE_CODES } from '../statements/ledger';

const DECISION_COLUMNS = {
  warrantNumber: required(cell.text(20)),
  amountCents: required(cell.cents()),
  decision: required(cell.text(10)),
};

/** The bank pays whatever is presented, and gives the money back when the state says to return it. */
@Injectable()
export class PaidWarrants {
  constructor(
    private readonly options: BankOptions,
    private readonly ledger: Ledger,
  ) {}

  present(tx: Tx, { warrantNumber, amountCents, payeeName }: WarrantBody): Promise<Posting> {
    this.options.requireAuto();
    return this.ledger.book(tx, {
      kind: 'warrant',
      amountCents: -amountCents,
      customerReference: warrantNumber,
      text: payeeName ? `PAYEE: ${payeeName}` : 'CHECK PAID',
    });
  }

  /** Follows a decision file. Of two equal items, the later one goes back. */
  async follow(tx: Tx, path: string): Promise<void> {
    for (const { values } of readTable(await readFile(path), DECISION_COLUMNS).rows) {
      if (values.decision.toUpperCase() !== 'RETURN') continue;
      const paid = await tx.first<Posting & { id: string }>(sql`
        SELECT * FROM postings p
        WHERE type_code = ${TYPE_CODES.warrant.debit} AND amount_cents = ${-values.amountCents}
          AND ltrim(customer_reference, '0') = ltrim(${values.warrantNumber}, '0')
          AND NOT EXISTS (SELECT FROM postings WHERE reverses = p.id)
        ORDER BY is_stated DESC, bank_reference DESC LIMIT 1`);
      if (!paid) continue;
      await this.ledger.book(tx, {
        kind: 'warrant',
        amountCents: values.amountCents,
        customerReference: paid.customerReference ?? undefined,
        text: 'CHECK RETURNED',
        reverses: paid.id,
      });
    }
  }
}
