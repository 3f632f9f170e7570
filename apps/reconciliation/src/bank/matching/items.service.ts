import { typeCodeName } from '@fisc/bai2';
import { Database, escapeLike, idsOf, type Page, selectPage, type Session, sql, type Sql } from '@fisc/database';
import { negate } from '@fisc/money';
import { notFound } from '@fisc/problems';
import { Settings } from '@fisc/settings';
import { Injectable } from '@nestjs/common';
import { Accounts } from '../statements/accounts';
import type { BankLine } from '../statements/bank-line';
import { type Candidate, candidatesFor, type Piece } from './candidates';
import type { PlacedItem } from './items';
import { totalOf } from './match-book';
import { type Candidates, type ItemsQuery, type LinesQuery, MOST_MEMBERS } from './matching.schemas';

const PIECES_NAMED = 3;
const LINES = sql`SELECT l.*, a.masked_number AS masked_account FROM bank_lines l JOIN bank_accounts a ON a.id = l.account_id`;

function shown({ pieces, daysApart }: Candidate) {
  const names = pieces.slice(0, PIECES_NAMED).map((piece) => piece.description);
  if (pieces.length > PIECES_NAMED) names.push(`and ${pieces.length - PIECES_NAMED} more`);
  return { description: names.join('; '), amountCents: totalOf(pieces), daysApart };
}

/** Reads the two sides of matching: bank lines and expected items. */
@Injectable()
export class ItemsService {
  constructor(
    private readonly database: Database,
    private readonly accounts: Accounts,
    private readonly settings: Settings,
  ) {}

  async listLines(query: LinesQuery): Promise<Page<BankLine>> {
    const { status, accountId, statementId, matchId, amountCents, from, to, q } = query;
    const page = await selectPage<BankLine>(this.database, query, {
      select: LINES,
      id: 'l.id',
      where: [
        status && sql`status = ${status}`,
        accountId && sql`account_id = ${accountId}`,
        statementId && sql`statement_id = ${statementId}`,
        matchId && sql`match_id = ${matchId}`,
        amountCents !== undefined && sql`amount_cents = ${amountCents}`,
        from && sql`day >= ${from}`,
        to && sql`day <= ${to}`,
        q && sql`concat_ws(' ', text, bank_reference, customer_reference) ILIKE ${`%${escapeLike(q)}%`}`,
      ],
    });
    return { ...page, data: page.data.map((line) => this.named(line)) };
  }

  async line(id: string, session: Session = this.database): Promise<BankLine> {
    const line = await session.first<BankLine>(sql`${LINES} WHERE l.id = ${id}`);
    if (!line) throw notFound('bank line', id);
    return this.named(line);
  }

  listItems(query: ItemsQuery): Promise<Page<PlacedItem>> {
    const { status, open, kind, subjectId, matchId, amountCents, from, to } = query;
    const isOpen = status ? status !== 'matched' : undefined;
    return selectPage(this.database, query, {
      select: this.items(),
      where: [
        ...[open, isOpen].map(
          (wanted) => wanted !== undefined && (wanted ? sql`match_id IS NULL` : sql`match_id IS NOT NULL`),
        ),
        status && sql`status = ${status}`,
        kind && sql`kind = ${kind}`,
        subjectId && sql`subject_id = ${subjectId}`,
        matchId && sql`match_id = ${matchId}`,
        amountCents !== undefined && sql`amount_cents = ${amountCents}`,
        from && sql`expected_on >= ${from}`,
        to && sql`expected_on <= ${to}`,
      ],
    });
  }

  async item(id: string): Promise<PlacedItem> {
    const item = await this.database.first<PlacedItem>(sql`${this.items()} WHERE id = ${id}`);
    if (!item) throw notFound('expected item', id);
    return item;
  }

  async candidatesOfLine(id: string): Promise<Candidates> {
    const line = await this.line(id);
    if (line.status !== 'open') return { data: [] };
    const found = await this.candidates(
      line,
      sql`
        SELECT id, expected_on AS day, amount_cents, description, kind || expected_on AS "group"
        FROM ${this.accounts.expectedItems()} i WHERE match_id IS NULL AND account_id = ${line.accountId}`,
    );
    return {
      data: found.map((each) => ({
        ...shown(each),
        lineIds: [id],
        itemIds: idsOf(each.pieces),
        differenceCents: each.differenceCents,
      })),
    };
  }

  async candidatesOfItem(id: string): Promise<Candidates> {
    const { matchId, accountId, expectedOn: day, amountCents } = await this.item(id);
    if (matchId) return { data: [] };
    const found = await this.candidates(
      { day, amountCents },
      sql`
        SELECT id, day, amount_cents, rtrim('The line of ' || day || ' ' || text) AS description, type_code || day AS "group"
        FROM bank_lines WHERE status = 'open' AND account_id = ${accountId}`,
    );
    return {
      data: found.map((each) => {
        return {
          ...shown(each),
          lineIds: idsOf(each.pieces),
          itemIds: [id],
          differenceCents: negate(each.differenceCents),
        };
      }),
    };
  }

  /** Looks among the nearest in amount and the nearest in time. */
  private async candidates(target: Pick<Piece, 'day' | 'amountCents'>, open: Sql): Promise<Candidate[]> {
    const pieces = await this.database.rows<Piece>(sql`
      WITH open AS (${open})
      (SELECT * FROM open ORDER BY abs(amount_cents - ${target.amountCents}), id LIMIT 100) UNION
      (SELECT * FROM open ORDER BY abs(day - ${target.day}::date), id LIMIT ${MOST_MEMBERS}) ORDER BY id`);
    return candidatesFor(target, pieces);
  }

  private items(): Sql {
    return sql`
      SELECT * FROM (
        SELECT *, CASE WHEN match_id IS NOT NULL THEN 'matched' WHEN is_due THEN 'overdue' ELSE 'expected' END AS status
        FROM ${this.accounts.expectedItems()} e) i`;
  }

  private named(line: BankLine): BankLine & { typeName: string } {
    return { ...line, typeName: typeCodeName(line.typeCode, this.settings.reconciliation.typeCodeNames) };
  }
}
