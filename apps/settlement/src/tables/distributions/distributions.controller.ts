import type { Actor } from '@fisc/access';
import { CurrentActor, CurrentTx, pageOf, Reads, Writes } from '@fisc/http';
import type { Tx } from '@fisc/write-path';
import { Body, Controller, Query } from '@nestjs/common';
import { READERS } from '../../roles';
import { supersedes } from '../dated-rows/dated-rows';
import { distributionsTable } from './distributions.life-cycle';
import {
  distributionSchema,
  distributionsQuery,
  type DistributionsQuery,
  newDistribution,
  type NewDistribution,
} from './distributions.schemas';
import { DistributionsService } from './distributions.service';

@Controller('v1/fund-distributions')
export class DistributionsController {
  constructor(private readonly distributions: DistributionsService) {}

  @Writes('', {
    summary: 'Enter a fund distribution, for a second person to approve',
    roles: ['bfc'],
    body: newDistribution,
    returns: distributionSchema,
    status: 201,
    ...supersedes(distributionsTable),
  })
  create(@CurrentTx() tx: Tx, @Body() body: NewDistribution) {
    return this.distributions.create(tx, body);
  }

  @Reads('', {
    summary: 'List fund distributions, with their history',
    roles: READERS,
    query: distributionsQuery,
    returns: pageOf(distributionSchema),
  })
  list(@CurrentActor() actor: Actor, @Query() query: DistributionsQuery) {
    return this.distributions.list(actor, query);
  }
}
