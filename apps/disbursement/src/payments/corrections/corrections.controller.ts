import type { Actor } from '@fisc/access';
import { newId } from '@fisc/database';
import { CurrentActor, CurrentTx, Id, pageOf, Reads, reasonBody, type ReasonBody, Writes } from '@fisc/http';
import { whenever } from '@fisc/life-cycle';
import { type Tx, Writer } from '@fisc/write-path';
import { Body, Controller, Query } from '@nestjs/common';
import { z } from 'zod';
import { STATE_READERS } from '../../roles';
import { corrections, CORRECTIONS } from './corrections.life-cycle';
import { correctionQuery, type CorrectionQuery, correctionSchema } from './corrections.schemas';
import { CorrectionsService } from './corrections.service';

@Controller('v1/corrections')
export class CorrectionsController {
  constructor(
    private readonly corrections: CorrectionsService,
    private readonly writer: Writer,
  ) {}

  @Reads('', {
    summary: 'List notifications of change',
    roles: STATE_READERS,
    query: correctionQuery,
    returns: pageOf(correctionSchema),
  })
  list(@Query() query: CorrectionQuery) {
    return this.corrections.list(query);
  }

  @Reads(':id/data', {
    summary: 'See the corrected data as the bank wrote it. Each look is audited',
    roles: ['banking'],
    returns: z.object({ correctedData: z.string() }),
    action: whenever(CORRECTIONS, ({ status }) => status === 'open'),
  })
  data(@CurrentActor() actor: Actor, @Id() id: string) {
    return this.writer.run((tx) => this.corrections.reveal(tx, id), { actor, correlationId: newId() });
  }

  @Writes(':id/resolve', {
    summary: 'Record what was done about an unreadable notification',
    roles: ['banking'],
    body: reasonBody,
    returns: correctionSchema,
    action: corrections.action('resolve'),
  })
  resolve(@CurrentTx() tx: Tx, @Id() id: string, @Body() { reason }: ReasonBody) {
    return this.corrections.resolve(tx, id, reason);
  }
}
