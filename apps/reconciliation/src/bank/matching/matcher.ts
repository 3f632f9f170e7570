import { Calendars } from '@fisc/calendar';
import { allOf, newId, sql } from '@fisc/database';
import type { Cents } from '@fisc/money';
import { Settings } from '@fisc/settings';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { Accounts } from '../statements/accounts';
import { maskReference } from '../statements/read-statements';
import { WARRANT_TYPE_CODES } from '../statements/warrant-type-codes';
import { expectedItems } from './expected-items.life-cycle';
import type { NewItem } from './items';
import { saveMatches } from './match-book';
import { type OpenItem, type OpenLine, pair } from './pairing';

/** Matches whatever the rules leave no doubt about, whichever side comes first. Its callers hold the books' lock. */
@Injectable()
export class Matcher {
  constructor(
    private readonly accounts: Accounts,
    private readonly calendars: Calendars,
    private readonly settings: Settings,
  ) {}

  async expect(tx: Tx, items: NewItem[]): Promise<void> {
    if (items.length === 0) return;
    const rows = items.map((item) => ({
      ...item,
      id: newId(),
      reference: maskReference(item.reference),
      lastDay: this.calendars.banking.add(item.expectedOn, this.settings.reconciliation.lateDays),
    }));
    await expectedItems.startAll(tx, 'expect', rows);
    // A transfer that its fee eats up moves no money, so no statement will show it.
    const empty = rows.filter(({ amountCents }) => amountCents === 0);
    await saveMatches(
      tx,
      { kind: 'automatic' },
      empty.map((item) => ({ lines: [], items: [item] })),
    );
    await this.matchOpen(tx, [...new Set(items.map((item) => item.amountCents))]);
  }

  /** For open items that no statement is to show after all. */
  async forget(tx: Tx, itemIds: string[]): Promise<void> {
    await tx.execute(sql`DELETE FROM expected_items WHERE id = ANY(${itemIds})`);
  }

  /** Answers how many matches it made. Given amounts, it looks at no others. */
  async matchOpen(tx: Tx, amounts?: Cents[]): Promise<number> {
    const ofAmounts = allOf([amounts && sql`amount_cents = ANY(${amounts}::bigint[])`]);
    const lines = await tx.rows<OpenLine>(sql`
      SELECT id, account_id, amount_cents, day, customer_reference,
        type_code = ANY(${this.settings.reconciliation.returnTypeCodes}) AS is_return
      FROM bank_lines WHERE status = 'open' AND NOT is_left_to_staff AND type_code <> ALL(${WARRANT_TYPE_CODES}) AND ${ofAmounts}
      ORDER BY day, id`);
    if (lines.length === 0) return 0;
    const items = await tx.rows<OpenItem>(sql`
      SELECT id, kind, subject_id, account_id, amount_cents, reference, first_day, last_day
      FROM ${this.accounts.expectedItems()} i WHERE match_id IS NULL AND ${ofAmounts} ORDER BY expected_on, first_day, subject_id`);
    const pairs = pair(lines, items);
    await saveMatches(
      tx,
      { kind: 'automatic' },
      pairs.map(([line, item]) => ({ lines: [line], items: [item] })),
    );
    return pairs.length;
  }
}
