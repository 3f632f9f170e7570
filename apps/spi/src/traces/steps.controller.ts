import type { Actor } from '@fisc/access';
import { documentStepsSchema, MOST_LINE_IDS } from '@fisc/contracts';
import { CurrentActor, field, Reads } from '@fisc/http';
import { Controller, Query } from '@nestjs/common';
import { z } from 'zod';
import { DocumentSteps } from './document-steps';

const transferLineIds = z
  .string()
  .describe('Ids, separated by commas.')
  .transform((ids) => ids.split(','))
  .pipe(z.array(field.id).max(MOST_LINE_IDS));

@Controller('v1/ops/spi')
export class StepsController {
  constructor(private readonly steps: DocumentSteps) {}

  @Reads('steps', {
    summary: 'Tell what became of transfer lines, for a trace',
    roles: ['bfc', 'auditor', 'agency'],
    query: z.strictObject({ transferLineIds }),
    returns: documentStepsSchema,
  })
  list(@CurrentActor() actor: Actor, @Query('transferLineIds') ids: string[]) {
    return this.steps.of(actor, ids);
  }
}
