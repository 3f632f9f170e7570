import type { Actor } from '@fisc/access';
import { CurrentActor, CurrentTx, pageOf, Reads, Writes } from '@fisc/http';
import type { Tx } from '@fisc/write-path';
import { Body, Controller, Query } from '@nestjs/common';
import { TABLE_READERS } from '../../roles';
import { supersedes } from '../dated-rows/dated-rows';
import { chargesTable } from './charges.life-cycle';
import { chargeSchema, chargesQuery, type ChargesQuery, newCharge, type NewCharge } from './charges.schemas';
import { ChargesService } from './charges.service';

@Controller('v1/charges')
export class ChargesController {
  constructor(private readonly charges: ChargesService) {}

  @Writes('', {
    summary: 'Enter a charge, for a second person to approve',
    roles: ['bfc'],
    body: newCharge,
    returns: chargeSchema,
    status: 201,
    ...supersedes(chargesTable),
  })
  create(@CurrentTx() tx: Tx, @Body() body: NewCharge) {
    return this.charges.create(tx, body);
  }

  @Reads('', {
    summary: 'List charges, with their history',
    roles: TABLE_READERS,
    query: chargesQuery,
    returns: pageOf(chargeSchema),
  })
  list(@CurrentActor() actor: Actor, @Query() query: ChargesQuery) {
    return this.charges.list(actor, query);
  }
}
