import { Database, type Page, selectPage, type Session, sql } from '@fisc/database';
import { againstRule, notFound } from '@fisc/problems';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { lockBooks } from '../../books';
import { AchReturn } from './ach-return.entity';
import { candidatesOf } from './candidates';
import type { SentEntry } from './match-return';
import { ReturnBook } from './return-book';
import { achReturns } from './returns.life-cycle';
import type { MatchReturnBody, ReturnsQuery } from './returns.schemas';

const MOST_CANDIDATES = 20;
const RETURNS = sql`SELECT r.*, e.disbursement_id FROM ach_returns r LEFT JOIN ach_entries e ON e.id = r.entry_id`;

@Injectable()
export class ReturnsService {
  constructor(
    private readonly database: Database,
    private readonly book: ReturnBook,
  ) {}

  list(query: ReturnsQuery): Promise<Page<AchReturn>> {
    const { status, kind, bankFileId, disbursementId, from, to, q } = query;
    return selectPage(this.database, query, {
      select: RETURNS,
      id: 'r.id',
      where: [
        status && sql`r.status = ${status}`,
        kind && sql`r.kind = ${kind}`,
        bankFileId && sql`r.bank_file_id = ${bankFileId}`,
        disbursementId && sql`e.disbursement_id = ${disbursementId}`,
        from && sql`r.received_on >= ${from}`,
        to && sql`r.received_on <= ${to}`,
        q && sql`r.original_trace_number = ${q}`,
      ],
    });
  }

  async get(id: string, session: Session = this.database): Promise<AchReturn> {
    const returned = await session.first<AchReturn>(sql`${RETURNS} WHERE r.id = ${id}`);
    if (!returned) throw notFound('ACH return', id);
    return returned;
  }

  async candidates(id: string): Promise<{ data: SentEntry[] }> {
    const returned = await this.get(id);
    if (returned.status !== 'unmatched') return { data: [] };
    const best = sql`${candidatesOf(sql`${id}`)} ORDER BY has_same_trace DESC, sent_on DESC, c.id LIMIT ${MOST_CANDIDATES}`;
    return { data: await this.database.rows<SentEntry>(best) };
  }

  async match(tx: Tx, id: string, { entryId, reason }: MatchReturnBody): Promise<AchReturn> {
    await lockBooks(tx);
    const returned = await tx.lock(AchReturn, id);
    await achReturns.check(tx, returned, 'match');
    const entry = await tx.first<SentEntry>(sql`${candidatesOf(sql`${id}`)} AND c.id = ${entryId}`);
    if (!entry) throw againstRule('not_a_candidate', `entryId: choose one of /v1/ach-returns/${id}/candidates.`);
    await achReturns.move(tx, returned, 'match', { set: { entryId, reason }, reason });
    await this.book.expectMoney(tx, [[returned, entry]]);
    return this.get(id, tx);
  }

  async dismiss(tx: Tx, id: string, reason: string): Promise<AchReturn> {
    await lockBooks(tx);
    await achReturns.move(tx, await tx.lock(AchReturn, id), 'dismiss', { set: { reason }, reason });
    return this.get(id, tx);
  }
}
