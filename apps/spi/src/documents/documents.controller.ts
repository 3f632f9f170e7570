import type { Actor } from '@fisc/access';
import { CurrentActor, CurrentTx, Id, pageOf, Reads, reasonBody, type ReasonBody, Writes } from '@fisc/http';
import type { Tx } from '@fisc/write-path';
import { Body, Controller, Query } from '@nestjs/common';
import { z } from 'zod';
import { DocumentViews } from './document-views';
import { ccDocuments } from './documents.life-cycle';
import {
  depositApproval,
  type DepositApproval,
  documentSchema,
  documentsQuery,
  type DocumentsQuery,
} from './documents.schemas';
import { DocumentsService, hasReachedSaas } from './documents.service';

const READERS = ['bfc', 'auditor', 'agency'] as const;

@Controller('v1/cc-documents')
export class DocumentsController {
  constructor(
    private readonly views: DocumentViews,
    private readonly documents: DocumentsService,
  ) {}

  @Reads('', { summary: 'List CC documents', roles: READERS, query: documentsQuery, returns: pageOf(documentSchema) })
  list(@CurrentActor() actor: Actor, @Query() query: DocumentsQuery) {
    return this.views.list(actor, query);
  }

  @Reads(':id', { summary: 'Show a CC document', roles: READERS, returns: documentSchema })
  get(@CurrentActor() actor: Actor, @Id() id: string) {
    return this.views.get(actor, id);
  }

  @Writes(':id/approve', {
    summary: 'Approve a CC document whose deposit is matched',
    roles: ['bfc'],
    returns: documentSchema,
    action: ccDocuments.action('approve'),
  })
  approve(@CurrentTx() tx: Tx, @Id() id: string) {
    return this.documents.approve(tx, id);
  }

  @Writes('approve', {
    summary: 'Approve all suspended CC documents of a matched deposit',
    roles: ['bfc'],
    body: depositApproval,
    returns: z.object({ data: z.array(documentSchema) }),
  })
  approveDeposit(@CurrentTx() tx: Tx, @Body() { transferId }: DepositApproval) {
    return this.documents.approveDeposit(tx, transferId);
  }

  @Writes(':id/reject', {
    summary: 'Record that SAAS rejected a CC document',
    roles: ['bfc'],
    body: reasonBody,
    returns: documentSchema,
    action: ccDocuments.action('reject', hasReachedSaas),
  })
  reject(@CurrentTx() tx: Tx, @Id() id: string, @Body() { reason }: ReasonBody) {
    return this.documents.recordRejection(tx, id, reason);
  }
}
