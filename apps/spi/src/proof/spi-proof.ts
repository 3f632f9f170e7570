import { addDays, Calendars, type IsoDate } from '@fisc/calendar';
import type { ProofPart } from '@fisc/contracts';
import { Database, sql } from '@fisc/database';
import { type Check, prove, unequal } from '@fisc/proof';
import { Injectable } from '@nestjs/common';

const transfersToDocuments = (date: IsoDate): Check => ({
  name: 'cc_document_totals',
  description: "Each transfer's CC documents add up to its bank amount.",
  noun: 'transfers',
  listsZeros: true,
  findings: [
    unequal(sql`
      SELECT 'transfer', t.id, 'The transfer expected on ' || t.expected_on || ' is', t.bank_amount_cents,
        'its CC documents add up to', sum(d.total_cents)
      FROM transfers t LEFT JOIN cc_documents d ON d.transfer_id = t.id
      WHERE t.is_documented AND t.received_on <= ${date} GROUP BY t.id`),
    sql`
      SELECT 'transfer', id::text, 'The transfer expected on ' || expected_on || ' waits for the rest of its lines.',
        bank_amount_cents, false
      FROM transfers WHERE NOT is_documented AND received_on <= ${date}`,
  ],
});

const documentsToLines = (date: IsoDate): Check => ({
  name: 'cc_document_lines',
  description: "Each CC document's lines add up to its total.",
  noun: 'CC documents',
  findings: [
    unequal(sql`
      SELECT 'cc_document', d.id, 'CC document ' || d.number || ' is', d.total_cents, 'its lines add up to', sum(l.amount_cents)
      FROM cc_documents d LEFT JOIN cc_lines l ON l.document_id = d.id
      WHERE d.created_on <= ${date} GROUP BY d.id`),
  ],
});

const documentsToFiles = (date: IsoDate, dayEnd: Date): Check => ({
  name: 'saas_files',
  description: 'Each file for SAAS holds the totals of its CC documents.',
  noun: 'files and documents',
  listsZeros: true,
  findings: [
    unequal(sql`
      SELECT 'saas_file', f.id, o.name || ' is', f.total_cents, 'its documents add up to', sum(d.total_cents)
      FROM saas_files f JOIN outbound_files o USING (id)
        LEFT JOIN saas_file_documents e ON e.file_id = f.id LEFT JOIN cc_documents d ON d.id = e.document_id
      WHERE f.created_on <= ${date} AND o.status <> 'withdrawn' AND o.kind <> 'approvals' GROUP BY f.id, o.name`),
    sql`
      SELECT 'cc_document', d.id::text,
        'CC document ' || d.number ||
          CASE d.status WHEN 'rejected' THEN ' is rejected, and waits for recoding.' ELSE ' is on its way to SAAS.' END,
        d.total_cents, false
      FROM cc_documents d LEFT JOIN outbound_files o ON o.id = d.file_id
      WHERE d.created_on <= ${date} AND (d.status = 'rejected' OR o.delivered_at IS NULL OR o.delivered_at >= ${dayEnd})`,
  ],
});

/** Proves all that spi has made up to a day: transfer to documents, document to lines, documents to files. */
@Injectable()
export class SpiProof {
  constructor(
    private readonly database: Database,
    private readonly calendars: Calendars,
  ) {}

  checks(date: IsoDate): Promise<ProofPart> {
    const dayEnd = this.calendars.zone.at(addDays(date, 1), '00:00');
    return prove(this.database, () => ({
      checks: [transfersToDocuments(date), documentsToLines(date), documentsToFiles(date, dayEnd)],
    }));
  }
}
