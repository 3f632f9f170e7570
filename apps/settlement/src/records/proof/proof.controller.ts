import { proofPartSchema } from '@fisc/contracts';
import { field, Reads } from '@fisc/http';
import { Controller, Query } from '@nestjs/common';
import { z } from 'zod';
import { STATE_READERS } from '../../roles';
import { SettlementProof } from './settlement-proof';

@Controller('v1/ops/settlement')
export class SettlementProofController {
  constructor(private readonly proof: SettlementProof) {}

  @Reads('proof', {
    summary: "Prove the portal's activity against transfers and carried nets, up to a day",
    roles: STATE_READERS,
    query: z.strictObject({ date: field.date }),
    returns: proofPartSchema,
  })
  get(@Query('date') date: string) {
    return this.proof.checks(date);
  }
}
