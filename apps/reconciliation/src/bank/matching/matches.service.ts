import { Database, type Page, selectPage, sql } from '@fisc/database';
import { type Cents, formatDollars } from '@fisc/money';
import { againstRule, notFound } from '@fisc/problems';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { lockBooks } from '../../books';
import { Accounts } from '../statements/accounts';
import type { BankLine } from '../statements/bank-line';
import { bankLines } from '../statements/bank-lines.life-cycle';
import { BankMatch } from './bank-match.entity';
import { expectedItems } from './expected-items.life-cycle';
import type { PlacedItem } from './items';
import { ItemsService } from './items.service';
import { saveMatches, totalOf } from './match-book';
import { Matcher } from './matcher';
import { bankMatches } from './matches.life-cycle';
import type { ExplainBody, MatchBody, MatchesQuery } from './matching.schemas';

function requireAll(noun: string, ids: string[], found: { id: string }[]): void {
  const known = new Set(found.map(({ id }) => id));
  const unknown = ids.find((id) => !known.has(id));
  if (unknown) throw notFound(noun, unknown);
}

function requireFit(lines: BankLine[], items: PlacedItem[], reason?: string): void {
  if (new Set([...lines, ...items].map((each) => each.accountId)).size > 1) {
    throw againstRule('other_account', 'lineIds: all lines must be on the account where the items are expected.');
  }
  const [bankCents, expectedCents] = [totalOf(lines), totalOf(items)];
  const totals = `The lines come to ${formatDollars(bankCents)}, and the items to ${formatDollars(expectedCents)}.`;
  if (Math.sign(bankCents) * Math.sign(expectedCents) < 0) {
    throw againstRule('other_direction', `lineIds: a credit cannot stand for a debit. ${totals}`);
  }
  if (bankCents !== expectedCents && !reason) {
    throw againstRule('reason_required', `reason: ${totals} Say why they differ.`);
  }
}

/** What staff decide about bank lines. */
@Injectable()
export class MatchesService {
  constructor(
    private readonly database: Database,
    private readonly accounts: Accounts,
    private readonly items: ItemsService,
    private readonly matcher: Matcher,
  ) {}

  list(query: MatchesQuery): Promise<Page<BankMatch>> {
    const { kind, status, from, to } = query;
    return selectPage(this.database, query, {
      select: sql`SELECT * FROM bank_matches`,
      where: [
        kind && sql`kind = ${kind}`,
        status && sql`status = ${status}`,
        from && sql`bank_date >= ${from}`,
        to && sql`bank_date <= ${to}`,
      ],
    });
  }

  get(id: string): Promise<BankMatch> {
    return this.database.get(BankMatch, id);
  }

  async match(tx: Tx, { lineIds, itemIds, reason }: MatchBody): Promise<BankMatch> {
    await lockBooks(tx);
    const lines = await tx.rows<BankLine>(sql`SELECT * FROM bank_lines WHERE id = ANY(${lineIds}) ORDER BY id`);
    const items = await tx.rows<PlacedItem>(
      sql`SELECT * FROM ${this.accounts.expectedItems()} i WHERE id = ANY(${itemIds}) ORDER BY id`,
    );
    requireAll('bank line', lineIds, lines);
    requireAll('expected item', itemIds, items);
    for (const line of lines) await bankLines.check(tx, line, 'match');
    for (const item of items) await expectedItems.check(tx, item, 'match');
    requireFit(lines, items, reason);
    const ids = await saveMatches(tx, { kind: 'manual', reason }, [{ lines, items }]);
    return tx.one(sql`SELECT * FROM bank_matches WHERE id = ANY(${ids})`);
  }

  async explain(tx: Tx, lineId: string, body: ExplainBody): Promise<BankLine> {
    await lockBooks(tx);
    const line = await this.items.line(lineId, tx);
    await bankLines.check(tx, line, 'explain');
    await saveMatches(tx, { kind: 'explanation', ...body }, [{ lines: [line], items: [] }]);
    return this.items.line(lineId, tx);
  }

  async undo(tx: Tx, id: string, reason: string): Promise<BankMatch> {
    await lockBooks(tx);
    const match = await tx.lock(BankMatch, id);
    await bankMatches.move(tx, match, 'undo', { set: { undoReason: reason }, reason });
    const amounts = await tx.column<Cents>(
      sql`SELECT amount_cents FROM expected_items WHERE id = ANY(${match.itemIds})`,
    );
    await this.matcher.matchOpen(tx, amounts);
    return match;
  }
}
