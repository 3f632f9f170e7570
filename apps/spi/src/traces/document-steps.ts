import { type Actor, confinedTo } from '@fisc/access';
import type { TraceStep } from '@fisc/contracts';
import { Database, sql } from '@fisc/database';
import type { OutboundFile } from '@fisc/file-exchange';
import { Injectable } from '@nestjs/common';
import type { CcDocument } from '../documents/cc-document.entity';
import type { CcRecoding } from '../recodings/cc-recoding.entity';

type Traced = CcDocument & { lineNumbers: number[]; linesCents: number };
type Filed = OutboundFile & { numbers: string[] };

const step = (at: Date, type: string, id: string, description: string, amountCents: number | null = null) => ({
  at: at.toISOString(),
  type,
  id,
  description,
  amountCents,
});

function documentSteps(document: Traced): TraceStep[] {
  const { id, number, agency, status, lineNumbers, approvedAt, approvedBy } = document;
  const lines = `${lineNumbers.length > 1 ? 'Lines' : 'Line'} ${lineNumbers.join(', ')}`;
  const made = `${lines} of CC document ${number} of agency ${agency}, which is ${status}`;
  return [
    step(document.createdAt, 'document', id, made, document.linesCents),
    ...(approvedAt ? [step(approvedAt, 'approval', id, `${approvedBy} approved CC document ${number}`)] : []),
  ];
}

function fileStep({ id, name, kind, status, numbers, createdAt, deliveredAt }: Filed): TraceStep {
  const content = `${kind === 'approvals' ? 'the approval of ' : ''}${numbers.join(', ')}`;
  const fate = status === 'delivered' ? 'reached SAAS' : `is ${status}`;
  return step(deliveredAt ?? createdAt, 'file', id, `${name}, with ${content}, ${fate}`);
}

const recodingStep = ({ id, documentNumber, rejectionReason, decidedAt, createdAt }: CcRecoding) =>
  step(decidedAt ?? createdAt, 'recoding', id, `CC document ${documentNumber} was recoded after: ${rejectionReason}`);

/** What became of some of settlement's totals: spi's part of a trace. */
@Injectable()
export class DocumentSteps {
  constructor(private readonly database: Database) {}

  async of(actor: Actor, transferLineIds: string[]): Promise<{ steps: TraceStep[] }> {
    const own = confinedTo(actor);
    const documents = await this.database.rows<Traced>(sql`
      SELECT d.*, array_agg(l.line_number ORDER BY l.line_number) AS line_numbers, sum(l.amount_cents) AS lines_cents
      FROM cc_lines l JOIN cc_documents d ON d.id = l.document_id
      WHERE l.transfer_line_id = ANY(${transferLineIds}) AND ${own ? sql`l.agency = ANY(${own})` : sql`true`}
      GROUP BY d.id ORDER BY d.id`);
    const ids = documents.map(({ id }) => id);
    const files = await this.database.rows<Filed>(sql`
      SELECT o.*, array_agg(d.number ORDER BY d.number) AS numbers
      FROM saas_file_documents e JOIN outbound_files o ON o.id = e.file_id JOIN cc_documents d ON d.id = e.document_id
      WHERE e.document_id = ANY(${ids}) GROUP BY o.id ORDER BY o.id`);
    const recodings = await this.database.rows<CcRecoding>(
      sql`SELECT * FROM cc_recodings WHERE document_id = ANY(${ids}) AND status = 'approved' ORDER BY id`,
    );
    return { steps: [...documents.flatMap(documentSteps), ...recodings.map(recodingStep), ...files.map(fileStep)] };
  }
}
