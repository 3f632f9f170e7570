import { proofCheckSchema } from '@fisc/contracts';
import { field, Reads } from '@fisc/http';
import { Controller, Query } from '@nestjs/common';
import { z } from 'zod';
import { SpiProof } from './spi-proof';

@Controller('v1/ops/spi')
export class SpiProofController {
  constructor(private readonly proof: SpiProof) {}

  @Reads('proof', {
    summary: "Prove spi's documents and files up to a day",
    roles: ['bfc', 'auditor'],
    query: z.strictObject({ date: field.date }),
    returns: z.object({ checks: z.array(proofCheckSchema) }),
  })
  get(@Query('date') date: string) {
    return this.proof.checks(date);
  }
}
