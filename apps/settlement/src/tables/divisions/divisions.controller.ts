import type { Actor } from '@fisc/access';
import { CurrentActor, CurrentTx, Id, pageOf, Reads, Writes } from '@fisc/http';
import { always } from '@fisc/life-cycle';
import type { Tx } from '@fisc/write-path';
import { Body, Controller, Query } from '@nestjs/common';
import { TABLE_READERS } from '../../roles';
import {
  divisionChange,
  type DivisionChange,
  divisionSchema,
  divisionsQuery,
  type DivisionsQuery,
  newDivision,
  type NewDivision,
} from './divisions.schemas';
import { DivisionsService } from './divisions.service';

@Controller('v1/divisions')
export class DivisionsController {
  constructor(private readonly divisions: DivisionsService) {}

  @Writes('', {
    summary: "Enter an agency's application",
    roles: ['bfc'],
    body: newDivision,
    returns: divisionSchema,
    status: 201,
    otherStatuses: { 200: 'The same division exists.' },
  })
  create(@CurrentTx() tx: Tx, @Body() body: NewDivision) {
    return this.divisions.create(tx, body);
  }

  @Reads('', {
    summary: 'List divisions',
    roles: TABLE_READERS,
    query: divisionsQuery,
    returns: pageOf(divisionSchema),
  })
  list(@CurrentActor() actor: Actor, @Query() query: DivisionsQuery) {
    return this.divisions.list(actor, query);
  }

  @Reads(':id', { summary: 'Show a division', roles: TABLE_READERS, returns: divisionSchema })
  get(@CurrentActor() actor: Actor, @Id() id: string) {
    return this.divisions.get(actor, id);
  }

  @Writes(':id/change', {
    summary: "Change a division's name, methods, ceiling or chargeback address",
    roles: ['bfc'],
    body: divisionChange,
    returns: divisionSchema,
    action: always,
  })
  change(@CurrentTx() tx: Tx, @Id() id: string, @Body() body: DivisionChange) {
    return this.divisions.change(tx, id, body);
  }
}
