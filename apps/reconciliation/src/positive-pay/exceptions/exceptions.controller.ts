import { CurrentTx, Id, pageOf, Reads, Writes } from '@fisc/http';
import { anyOf } from '@fisc/life-cycle';
import type { Tx } from '@fisc/write-path';
import { Body, Controller, Query } from '@nestjs/common';
import { canBePaid, exceptions } from './exceptions.life-cycle';
import {
  decisionBody,
  type DecisionBody,
  exceptionQuery,
  type ExceptionQuery,
  exceptionSchema,
} from './exceptions.schemas';
import { ExceptionsService } from './exceptions.service';

const roles = ['bfc', 'auditor'] as const;
const decision = { roles: ['bfc'], body: decisionBody, returns: exceptionSchema } as const;

@Controller('v1/positive-pay-exceptions')
export class ExceptionsController {
  constructor(private readonly exceptions: ExceptionsService) {}

  @Reads('', {
    summary: 'List positive-pay exceptions',
    roles,
    query: exceptionQuery,
    returns: pageOf(exceptionSchema),
  })
  list(@Query() query: ExceptionQuery) {
    return this.exceptions.list(query);
  }

  @Reads(':id', { summary: 'Read a positive-pay exception', roles, returns: exceptionSchema })
  get(@Id() id: string) {
    return this.exceptions.get(id);
  }

  @Writes(':id/pay', {
    ...decision,
    summary: 'Have the bank pay a presented item',
    action: anyOf(exceptions.action('pay'), exceptions.action('reopen', canBePaid)),
  })
  pay(@CurrentTx() tx: Tx, @Id() id: string, @Body() { reason }: DecisionBody) {
    return this.exceptions.decide(tx, id, 'pay', reason);
  }

  @Writes(':id/return', {
    ...decision,
    summary: 'Have the bank return a presented item unpaid',
    action: exceptions.action('return'),
  })
  return(@CurrentTx() tx: Tx, @Id() id: string, @Body() { reason }: DecisionBody) {
    return this.exceptions.decide(tx, id, 'return', reason);
  }
}
