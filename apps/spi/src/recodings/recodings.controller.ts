import { CurrentTx, Id, pageOf, Reads, reasonBody, type ReasonBody, Writes } from '@fisc/http';
import type { Tx } from '@fisc/write-path';
import { Body, Controller, Query } from '@nestjs/common';
import { ccDocuments } from '../documents/documents.life-cycle';
import { recodings } from './recodings.life-cycle';
import {
  newRecoding,
  type NewRecoding,
  recodingSchema,
  recodingsQuery,
  type RecodingsQuery,
} from './recodings.schemas';
import { hasNoPendingRecoding, RecodingsService } from './recodings.service';

@Controller('v1')
export class RecodingsController {
  constructor(private readonly recodings: RecodingsService) {}

  @Writes('cc-documents/:id/recodings', {
    summary: 'Propose new codes for a rejected CC document',
    roles: ['bfc'],
    body: newRecoding,
    returns: recodingSchema,
    status: 201,
    action: ccDocuments.action('recode', hasNoPendingRecoding),
  })
  propose(@CurrentTx() tx: Tx, @Id() id: string, @Body() body: NewRecoding) {
    return this.recodings.propose(tx, id, body);
  }

  @Reads('cc-recodings', {
    summary: 'List recodings of CC documents',
    roles: ['bfc', 'auditor'],
    query: recodingsQuery,
    returns: pageOf(recodingSchema),
  })
  list(@Query() query: RecodingsQuery) {
    return this.recodings.list(query);
  }

  @Reads('cc-recodings/:id', { summary: 'Show a recoding', roles: ['bfc', 'auditor'], returns: recodingSchema })
  get(@Id() id: string) {
    return this.recodings.get(id);
  }

  @Writes('cc-recodings/:id/approve', {
    summary: 'Approve a recoding as a second person, so that its document goes to SAAS again',
    roles: ['bfc'],
    returns: recodingSchema,
    action: recodings.action('approve'),
  })
  approve(@CurrentTx() tx: Tx, @Id() id: string) {
    return this.recodings.approve(tx, id);
  }

  @Writes('cc-recodings/:id/reject', {
    summary: 'Turn a recoding down',
    roles: ['bfc'],
    body: reasonBody,
    returns: recodingSchema,
    action: recodings.action('reject'),
  })
  reject(@CurrentTx() tx: Tx, @Id() id: string, @Body() { reason }: ReasonBody) {
    return this.recodings.reject(tx, id, reason);
  }
}
