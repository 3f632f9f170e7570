import type { Actor } from '@fisc/access';
import { storiesSchema } from '@fisc/contracts';
import { CurrentActor, field, Reads } from '@fisc/http';
import { Controller, Query } from '@nestjs/common';
import { z } from 'zod';
import { AGENCY_READERS } from '../../roles';
import { Stories } from './stories';

@Controller('v1/ops/disbursement')
export class DisbursementStoriesController {
  constructor(private readonly stories: Stories) {}

  @Reads('stories', {
    summary: 'Tell what became of a claim, payment or warrant, for a trace',
    roles: AGENCY_READERS,
    query: z.strictObject({
      q: field.text(200).describe('A claim, invoice, payment, warrant or trace number, or an id.'),
    }),
    returns: storiesSchema,
  })
  find(@CurrentActor() actor: Actor, @Query('q') q: string) {
    return this.stories.find(actor, q);
  }
}
