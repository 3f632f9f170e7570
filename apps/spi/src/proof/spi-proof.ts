import { addDays, Calendars, type IsoDate } from '@fisc/calendar';
import { checkOf, type ProofCheck, type ProofItem } from '@fisc/contracts';
import { Database, type Sql, sql } from '@fisc/database';
import { type Cents, formatDollars } from '@fisc/money';
import { Injectable } from '@nestjs/common';

interface Comparison {
  type: string;
  id: string;
  name: string;
  statedCents: Cents;
  foundCents: Cents;
}

/** Proves all that spi has made up to a day: transfer to documents, document to lines, documents to files. */
@Injectable()
export class SpiProof {
  constructor(
    private readonly database: Database,
    private readonly calendars: Calendars,
  ) {}

  async checks(date: IsoDate): Promise<{ checks: ProofCheck[] }> {
    return { checks: [await this.transfers(date), await this.lines(date), await this.files(date)] };
  }

  private async transfers(date: IsoDate): Promise<ProofCheck> {
    const items = await this.differences(
      'its CC documents add up to',
      sql`
        SELECT 'transfer' AS type, t.id, 'The transfer expected on ' || t.expected_on AS name,
          t.bank_amount_cents AS stated_cents, coalesce(sum(d.total_cents), 0) AS found_cents
        FROM transfers t LEFT JOIN cc_documents d ON d.transfer_id = t.id
        WHERE t.is_documented AND t.received_on <= ${date} GROUP BY t.id`,
    );
    const inTransit = await this.database.rows<ProofItem>(sql`
      SELECT 'transfer' AS type, id, bank_amount_cents AS amount_cents,
        'The transfer expected on ' || expected_on || ' waits for the rest of its lines.' AS description
      FROM transfers WHERE NOT is_documented AND received_on <= ${date}`);
    return checkOf('cc_document_totals', "Each transfer's CC documents add up to its bank amount.", items, inTransit);
  }

  private async lines(date: IsoDate): Promise<ProofCheck> {
    const items = await this.differences(
      'its lines add up to',
      sql`
        SELECT 'cc_document' AS type, d.id, 'CC document ' || d.number AS name,
          d.total_cents AS stated_cents, coalesce(sum(l.amount_cents), 0) AS found_cents
        FROM cc_documents d LEFT JOIN cc_lines l ON l.document_id = d.id
        WHERE d.created_on <= ${date} GROUP BY d.id`,
    );
    return checkOf('cc_document_lines', "Each CC document's lines add up to its total.", items);
  }

  private async files(date: IsoDate): Promise<ProofCheck> {
    const files = await this.differences(
      'its documents add up to',
      sql`
        SELECT 'saas_file' AS type, f.id, o.name, f.total_cents AS stated_cents, coalesce(sum(d.total_cents), 0) AS found_cents
        FROM saas_files f JOIN outbound_files o USING (id)
        LEFT JOIN saas_file_documents e ON e.file_id = f.id LEFT JOIN cc_documents d ON d.id = e.document_id
        WHERE f.created_on <= ${date} AND o.status <> 'withdrawn' AND o.kind <> 'approvals' GROUP BY f.id, o.name`,
    );
    const inTransit = await this.database.rows<ProofItem>(sql`
      SELECT 'cc_document' AS type, d.id, d.total_cents AS amount_cents,
        'CC document ' || d.number || CASE d.status WHEN 'rejected' THEN ' is rejected, and waits for recoding.'
          ELSE ' is on its way to SAAS.' END AS description
      FROM cc_documents d LEFT JOIN outbound_files o ON o.id = d.file_id
      WHERE d.created_on <= ${date} AND (d.status = 'rejected' OR o.delivered_at IS NULL
        OR o.delivered_at >= ${this.calendars.zone.at(addDays(date, 1), '00:00')})
      ORDER BY d.id`);
    return checkOf('saas_files', 'Each file for SAAS holds the totals of its CC documents.', files, inTransit);
  }

  private async differences(found: string, comparisons: Sql): Promise<ProofItem[]> {
    const rows = await this.database.rows<Comparison>(
      sql`SELECT * FROM (${comparisons}) c WHERE stated_cents <> found_cents ORDER BY id`,
    );
    return rows.map(({ type, id, name, statedCents, foundCents }) => ({
      type,
      id,
      description: `${name} is ${formatDollars(statedCents)}, but ${found} ${formatDollars(foundCents)}.`,
      amountCents: foundCents - statedCents,
    }));
  }
}
