import { deliveries } from '@fisc/file-exchange';
import {
  CurrentTx,
  Id,
  pageOf,
  Reads,
  reasonBody,
  type ReasonBody,
  recordsQuery,
  type RecordsQuery,
  Writes,
} from '@fisc/http';
import type { Tx } from '@fisc/write-path';
import { Body, Controller, Query } from '@nestjs/common';
import { z } from 'zod';
import { recordSchema, saasFileSchema, saasFilesQuery, type SaasFilesQuery } from './saas-files.schemas';
import { isNotWithSaas, SAAS_MEDIA_TYPE, SaasFilesService } from './saas-files.service';

const READERS = ['bfc', 'auditor'] as const;
const WITH_REASON = { roles: ['bfc'], body: reasonBody, returns: saasFileSchema } as const;

@Controller('v1/saas-files')
export class SaasFilesController {
  constructor(private readonly files: SaasFilesService) {}

  @Reads('', { summary: 'List files for SAAS', roles: READERS, query: saasFilesQuery, returns: pageOf(saasFileSchema) })
  list(@Query() query: SaasFilesQuery) {
    return this.files.list(query);
  }

  @Reads(':id', { summary: 'Show a file for SAAS', roles: READERS, returns: saasFileSchema })
  get(@Id() id: string) {
    return this.files.get(id);
  }

  @Reads(':id/download', { summary: 'Download a file for SAAS', roles: READERS, download: SAAS_MEDIA_TYPE })
  download(@Id() id: string) {
    return this.files.download(id);
  }

  @Reads(':id/records', {
    summary: "List a SAAS file's records, with named fields",
    roles: READERS,
    query: recordsQuery,
    returns: pageOf(recordSchema),
  })
  records(@Id() id: string, @Query() query: RecordsQuery) {
    return this.files.records(id, query);
  }

  @Writes('send', {
    summary: 'Send the waiting documents and approvals to SAAS now',
    roles: ['bfc'],
    returns: z.object({ data: z.array(saasFileSchema) }),
  })
  send(@CurrentTx() tx: Tx) {
    return this.files.sendNow(tx);
  }

  @Writes(':id/hold', {
    summary: 'Keep a file back, as before a delivery by hand',
    ...WITH_REASON,
    action: deliveries.action('hold'),
  })
  hold(@CurrentTx() tx: Tx, @Id() id: string, @Body() { reason }: ReasonBody) {
    return this.files.hold(tx, id, reason);
  }

  @Writes(':id/release', {
    summary: 'Let a held file go to SAAS',
    roles: ['bfc'],
    returns: saasFileSchema,
    action: deliveries.action('release'),
  })
  release(@CurrentTx() tx: Tx, @Id() id: string) {
    return this.files.release(tx, id);
  }

  @Writes(':id/record-delivery', {
    summary: 'Record that SAAS has a file: by hand, or on its word',
    ...WITH_REASON,
    action: deliveries.action('deliver'),
  })
  recordDelivery(@CurrentTx() tx: Tx, @Id() id: string, @Body() { reason }: ReasonBody) {
    return this.files.recordDelivery(tx, id, reason);
  }

  @Writes(':id/withdraw', {
    summary: 'Give up a file that SAAS does not have; its content goes again',
    ...WITH_REASON,
    action: deliveries.action('disown', isNotWithSaas),
  })
  withdraw(@CurrentTx() tx: Tx, @Id() id: string, @Body() { reason }: ReasonBody) {
    return this.files.withdraw(tx, id, reason);
  }
}
