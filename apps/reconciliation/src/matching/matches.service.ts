import { Database, type Page, selectPage, sql } from '@fisc/database';
import { formatDollars } from '@fisc/money';
import { againstRule, conflict, notFound } from '@fisc/problems';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { lockBooks } from '../books';
import { Accounts } from '../statements/accounts';
import { BankMatch, matchStates } from './bank-match.entity';
import type { BankLine, ExpectedItem } from './items';
import { ItemsService } from './items.service';
import { saveMatches, totalOf, undoMatch } from './match-book';
import { Matcher } from './matcher';
import type { ExplainBody, MatchBody, MatchesQuery } from './matching.schemas';

function requireAll(noun: string, ids: string[], found: { id: string }[]): void {
  const known = new Set(found.map(({ id }) => id));
  const unknown = ids.find((id) => !known.has(id));
  if (unknown) throw notFound(noun, unknown);
}

function requireOpen({ id, status }: BankLine): void {
  if (status !== 'open')
    throw conflict('wrong_state', `The bank line ${id} is ${status}. This needs one that is open.`);
}

function requireFit(lines: BankLine[], items: ExpectedItem[], reason?: string): void {
  lines.forEach(requireOpen);
  const taken = items.find((item) => item.matchId);
  if (taken) throw conflict('wrong_state', `${taken.description} is matched already. Undo that match first.`);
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
    const items = await tx.rows<ExpectedItem>(
      sql`SELECT * FROM ${this.accounts.expectedItems()} i WHERE id = ANY(${itemIds}) ORDER BY id`,
    );
    requireAll('bank line', lineIds, lines);
    requireAll('expected item', itemIds, items);
    requireFit(lines, items, reason);
    const ids = await saveMatches(tx, [{ kind: 'manual', lines, items, reason }]);
    return tx.one(sql`SELECT * FROM bank_matches WHERE id = ANY(${ids})`);
  }

  async explain(tx: Tx, lineId: string, body: ExplainBody): Promise<BankLine> {
    await lockBooks(tx);
    const line = await this.items.line(lineId, tx);
    requireOpen(line);
    await saveMatches(tx, [{ kind: 'explanation', lines: [line], items: [], ...body }]);
    return this.items.line(lineId, tx);
  }

  async undo(tx: Tx, id: string, reason: string): Promise<BankMatch> {
    await lockBooks(tx);
    const match = await tx.lock(BankMatch, id);
    matchStates.next(match.status, 'undo');
    if (match.lineIds.length === 0)
      throw conflict('nothing_to_undo', 'This transfer moved no money, so it has no line.');
    const items = await tx.rows<ExpectedItem & { isApproved: boolean }>(sql`
      SELECT *, EXISTS (SELECT FROM approved_transfers WHERE transfer_id = subject_id) AS is_approved
      FROM expected_items WHERE match_id = ${id}`);
    const approved = items.find((item) => item.isApproved);
    if (approved) {
      throw conflict(
        'documents_approved',
        `${approved.description} has approved CC documents, so its match must stand.`,
      );
    }
    await undoMatch(tx, match, reason);
    await this.matcher.matchOpen(
      tx,
      items.map((item) => item.amountCents),
    );
    return match;
  }
}
