import { proofPartSchema } from '@fisc/contracts';
import { field, Reads } from '@fisc/http';
import { Controller, Query } from '@nestjs/common';
import { z } from 'zod';
import { DisbursementProof } from './disbursement-proof';

@Controller('v1/ops/disbursement')
export class DisbursementProofController {
  constructor(private readonly proof: DisbursementProof) {}

  @Reads('proof', {
    summary: 'Prove payments, ACH files and the journal up to a day',
    roles: ['bfc', 'auditor'],
    query: z.strictObject({ date: field.date }),
    returns: proofPartSchema,
  })
  get(@Query('date') date: string) {
    return this.proof.checks(date);
  }
}
