import { type Actor, requireVisible } from '@fisc/access';
import { Database, rawSql, selectPage, sql } from '@fisc/database';
import { notFound } from '@fisc/problems';
import { Injectable } from '@nestjs/common';
import { allocationOf, blockOf } from '../../tables';
import type { TransferLine } from './transfer-maker';
import type { ClosesQuery, LineItemsQuery, Transfer, TransfersQuery } from './transfers.schemas';

@Injectable()
export class TransfersService {
  constructor(private readonly database: Database) {}

  list(query: TransfersQuery) {
    const { stream, status, settlementDay, from, to } = query;
    return selectPage<Transfer>(this.database, query, {
      select: sql`SELECT * FROM transfer_standings`,
      where: [
        stream && sql`stream = ${stream}`,
        status && sql`status = ${status}`,
        settlementDay && sql`${settlementDay} = ANY(settlement_days)`,
        from && sql`expected_on >= ${from}`,
        to && sql`expected_on <= ${to}`,
      ],
    });
  }

  async get(id: string) {
    const transfer = await this.database.first<Transfer>(sql`SELECT * FROM transfer_standings WHERE id = ${id}`);
    if (!transfer) throw notFound('transfer', id);
    const lines = await this.database.rows<TransferLine>(
      sql`SELECT * FROM transfer_lines WHERE transfer_id = ${id} AND amount_cents <> 0 ORDER BY id`,
    );
    return { ...transfer, lines: lines.map((line) => ({ ...line, ...allocationOf(line) })) };
  }

  /** Reads no more than a page of each day's shares, however many payments the line has. */
  async itemsOf(actor: Actor, lineId: string, query: LineItemsQuery) {
    const line = await this.database.first<TransferLine>(sql`SELECT * FROM transfer_lines WHERE id = ${lineId}`);
    if (!line) throw notFound('transfer line', lineId);
    requireVisible(actor, 'transfer line', { id: lineId, agency: blockOf(line.block).agency });
    const { cursor, limit, order } = query;
    const after = cursor ? sql`entry_id ${rawSql(order === 'asc' ? '>' : '<')} ${cursor}` : sql`true`;
    const page = sql`ORDER BY entry_id ${rawSql(order)} LIMIT ${limit + 1}`;
    return selectPage(this.database, query, {
      id: 's.entry_id',
      select: sql`
        SELECT s.entry_id AS id, s.amount_cents, s.settlement_day, coalesce(d.kind, 'payment') AS type,
          coalesce(d.reference, p.reference, '') AS reference, p.id AS payment_id, p.confirmation_number, p.division
        FROM (
          SELECT entry_id, sum(c.amount_cents) AS amount_cents, min(t.settlement_day) AS settlement_day
          FROM day_totals t, LATERAL (SELECT * FROM counted_shares WHERE total_id = t.id AND ${after} ${page}) c
          WHERE t.transfer_line_id = ${lineId} GROUP BY entry_id ${page}) s
        LEFT JOIN deductions d ON d.id = s.entry_id
        LEFT JOIN LATERAL (SELECT * FROM payments WHERE id = coalesce(d.payment_id, s.entry_id) LIMIT 1) p ON true`,
    });
  }

  closes(query: ClosesQuery) {
    const { stream, from, to } = query;
    return selectPage(this.database, query, {
      select: sql`
        SELECT *, CASE WHEN transfer_id IS NULL THEN 'carried' ELSE 'transferred' END AS outcome
        FROM stream_closes JOIN closes USING (through)`,
      where: [stream && sql`stream = ${stream}`, from && sql`through >= ${from}`, to && sql`through <= ${to}`],
    });
  }
}
