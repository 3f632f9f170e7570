import type { Actor } from '@fisc/access';
import { deliveries } from '@fisc/file-exchange';
import { CurrentActor, CurrentTx, Id, pageOf, Reads, reasonBody, type ReasonBody, Writes } from '@fisc/http';
import { always } from '@fisc/life-cycle';
import type { Tx } from '@fisc/write-path';
import { Body, Controller, Query } from '@nestjs/common';
import { fileQuery, type FileQuery, fileSchema, recordQuery, type RecordQuery, recordSchema } from './files.schemas';
import { PositivePayFilesService } from './files.service';

const roles = ['bfc', 'banking', 'auditor'] as const;
const change = { roles: ['bfc'], body: reasonBody, returns: fileSchema } as const;

@Controller('v1/positive-pay-files')
export class PositivePayFilesController {
  constructor(private readonly files: PositivePayFilesService) {}

  @Reads('', { summary: 'List issue, void and decision files', roles, query: fileQuery, returns: pageOf(fileSchema) })
  list(@Query() query: FileQuery) {
    return this.files.list(query);
  }

  @Reads(':id', { summary: 'Read a positive-pay file', roles, returns: fileSchema })
  get(@Id() id: string) {
    return this.files.get(id);
  }

  @Reads(':id/records', {
    summary: "List a positive-pay file's records",
    roles,
    query: recordQuery,
    returns: pageOf(recordSchema),
  })
  records(@Id() id: string, @Query() query: RecordQuery) {
    return this.files.records(id, query);
  }

  @Reads(':id/content', {
    summary: "Download a positive-pay file, which holds the state's account number",
    roles: ['banking'],
    download: 'application/octet-stream',
    action: always,
  })
  download(@CurrentActor() actor: Actor, @Id() id: string) {
    return this.files.download(actor, id);
  }

  @Writes(':id/record-delivery', {
    ...change,
    summary: 'Record that the bank has a positive-pay file',
    action: deliveries.action('deliver'),
  })
  recordDelivery(@CurrentTx() tx: Tx, @Id() id: string, @Body() { reason }: ReasonBody) {
    return this.files.recordDelivery(tx, id, reason);
  }

  @Writes(':id/rebuild', {
    ...change,
    summary: 'Withdraw a file that the bank has not taken, and send its records anew',
    action: deliveries.action('disown'),
  })
  rebuild(@CurrentTx() tx: Tx, @Id() id: string, @Body() { reason }: ReasonBody) {
    return this.files.rebuild(tx, id, reason);
  }
}
