import type { Actor } from '@fisc/access';
import { Database, newId, selectPage, sql } from '@fisc/database';
import {
  CurrentActor,
  CurrentTx,
  field,
  Id,
  listQuery,
  pageOf,
  Reads,
  type ReasonBody,
  reasonBody,
  shownDate,
  Writes,
} from '@fisc/http';
import { describeChangeCode } from '@fisc/nacha';
import { type Tx, Writer } from '@fisc/write-path';
import { Body, Controller, Query } from '@nestjs/common';
import { z } from 'zod';
import { STATE_READERS } from '../roles';
import { CORRECTION_STATUSES, CorrectionsService } from './corrections.service';

const correctionQuery = listQuery({ status: z.enum(CORRECTION_STATUSES), payeeId: field.id });
type CorrectionQuery = z.output<typeof correctionQuery>;

const correctionSchema = z.object({
  id: z.string(),
  status: z.enum(CORRECTION_STATUSES),
  code: z.string(),
  description: z.string(),
  payeeId: z.string(),
  payeeName: z.string(),
  traceNumber: z.string(),
  receivedOn: shownDate,
  resolvedBy: z.string().nullable(),
  resolution: z.string().nullable(),
});
type Row = Omit<z.output<typeof correctionSchema>, 'description'>;

const SELECT_CORRECTIONS = sql`
  SELECT c.*, p.name payee_name, e.trace_number FROM corrections c JOIN payees p ON p.id = c.payee_id JOIN ach_entries e ON e.id = c.entry_id`;

const present = (row: Row) => ({ ...row, description: describeChangeCode(row.code) });

@Controller('v1/corrections')
export class CorrectionsController {
  constructor(
    private readonly database: Database,
    private readonly corrections: CorrectionsService,
    private readonly writer: Writer,
  ) {}

  @Reads('', {
    summary: 'List notifications of change',
    roles: STATE_READERS,
    query: correctionQuery,
    returns: pageOf(correctionSchema),
  })
  async list(@Query() query: CorrectionQuery) {
    const { status, payeeId } = query;
    const where = [status && sql`c.status = ${status}`, payeeId && sql`c.payee_id = ${payeeId}`];
    const page = await selectPage<Row>(this.database, query, { select: SELECT_CORRECTIONS, where, id: 'c.id' });
    return { ...page, data: page.data.map(present) };
  }

  @Reads(':id/data', {
    summary: 'See the corrected data as the bank wrote it. Each look is audited',
    roles: ['banking'],
    returns: z.object({ correctedData: z.string() }),
  })
  data(@CurrentActor() actor: Actor, @Id() id: string) {
    return this.writer.run((tx) => this.corrections.reveal(tx, id), { actor, correlationId: newId() });
  }

  @Writes(':id/resolve', {
    summary: 'Record what was done about an unreadable notification',
    roles: ['banking'],
    body: reasonBody,
    returns: correctionSchema,
  })
  async resolve(@CurrentTx() tx: Tx, @Id() id: string, @Body() { reason }: ReasonBody) {
    await this.corrections.resolve(tx, id, reason);
    return present(await tx.one<Row>(sql`${SELECT_CORRECTIONS} WHERE c.id = ${id}`));
  }
}
