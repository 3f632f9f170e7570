import type { Actor } from '@fisc/access';
import { storiesSchema } from '@fisc/contracts';
import { CurrentActor, field, Reads } from '@fisc/http';
import { Controller, Query } from '@nestjs/common';
import { z } from 'zod';
import { READERS } from '../../roles';
import { PaymentStories } from './payment-stories';

@Controller('v1/ops/settlement')
export class PaymentStoriesController {
  constructor(private readonly stories: PaymentStories) {}

  @Reads('stories', {
    summary: 'Tell what became of a payment, for a trace',
    roles: READERS,
    query: z.strictObject({ q: field.text(200).describe('A confirmation number, a reference or an id.') }),
    returns: storiesSchema,
  })
  find(@CurrentActor() actor: Actor, @Query('q') text: string) {
    return this.stories.find(actor, text);
  }
}
