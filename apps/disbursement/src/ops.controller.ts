import type { Actor } from '@fisc/access';
import { proofPartSchema, storiesSchema } from '@fisc/contracts';
import { CurrentActor, field, Reads } from '@fisc/http';
import { Controller, Query } from '@nestjs/common';
import { z } from 'zod';
import { DisbursementProof } from './proof/disbursement-proof';
import { AGENCY_READERS } from './roles';
import { Stories } from './stories/stories';

/** What reconciliation asks for the daily proof and for a trace. */
@Controller('v1/ops/disbursement')
export class DisbursementOpsController {
  constructor(
    private readonly proof: DisbursementProof,
    private readonly stories: Stories,
  ) {}

  @Reads('proof', {
    summary: 'Prove payments, ACH files and the journal up to a day',
    roles: ['bfc', 'auditor'],
    query: z.strictObject({ date: field.date }),
    returns: proofPartSchema,
  })
  prove(@Query('date') date: string) {
    return this.proof.checks(date);
  }

  @Reads('stories', {
    summary: 'Tell what became of a claim, payment or warrant, for a trace',
    roles: AGENCY_READERS,
    query: z.strictObject({
      q: field.text(200).describe('A claim, invoice, payment, warrant or trace number, or an id.'),
    }),
    returns: storiesSchema,
  })
  tell(@CurrentActor() actor: Actor, @Query('q') q: string) {
    return this.stories.find(actor, q);
  }
}
