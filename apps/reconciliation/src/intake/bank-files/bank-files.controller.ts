import {
  CurrentRequest,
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
import type { Tx, WriteRequest } from '@fisc/write-path';
import { Body, Controller, Query } from '@nestjs/common';
import { bankFiles } from '../../bank';
import { READERS } from '../../books';
import { bankFileSchema, bankFilesQuery, type BankFilesQuery, recordsSchema, uploadQuery } from './bank-files.schemas';
import { BankFilesService } from './bank-files.service';

const THEN_READ = { roles: ['bfc'], returns: bankFileSchema, ownTransaction: true } as const;

@Controller('v1/bank-files')
export class BankFilesController {
  constructor(private readonly files: BankFilesService) {}

  @Reads('', {
    summary: "List the bank's files",
    roles: READERS,
    query: bankFilesQuery,
    returns: pageOf(bankFileSchema),
  })
  list(@Query() query: BankFilesQuery) {
    return this.files.list(query);
  }

  @Reads(':id', { summary: 'Show a bank file', roles: READERS, returns: bankFileSchema })
  get(@Id() id: string) {
    return this.files.get(id);
  }

  @Reads(':id/records', {
    summary: "List a bank file's records, with account numbers masked",
    roles: READERS,
    query: recordsQuery,
    returns: recordsSchema,
  })
  records(@Id() id: string, @Query() query: RecordsQuery) {
    return this.files.records(id, query);
  }

  @Writes('', {
    ...THEN_READ,
    summary: 'Upload a file from the bank. Its status says whether it was applied, is set aside or awaits approval',
    query: uploadQuery,
    upload: true,
    status: 201,
    otherStatuses: { 200: 'The same file has come before.' },
  })
  upload(@CurrentRequest() request: WriteRequest, @Body() bytes: Buffer, @Query('name') name?: string) {
    return this.files.upload(request, bytes, name);
  }

  @Writes(':id/approve', {
    ...THEN_READ,
    summary: "Approve another person's upload, and apply it",
    action: bankFiles.action('approve'),
  })
  approve(@CurrentRequest() request: WriteRequest, @Id() id: string) {
    return this.files.approve(request, id);
  }

  @Writes(':id/retry', {
    ...THEN_READ,
    summary: 'Try a file again that was set aside',
    action: bankFiles.action('retry'),
  })
  retry(@CurrentRequest() request: WriteRequest, @Id() id: string) {
    return this.files.retry(request, id);
  }

  @Writes(':id/dismiss', {
    summary: 'Give up a file that is set aside or awaits approval',
    roles: ['bfc'],
    body: reasonBody,
    returns: bankFileSchema,
    action: bankFiles.action('dismiss'),
  })
  dismiss(@CurrentTx() tx: Tx, @Id() id: string, @Body() { reason }: ReasonBody) {
    return this.files.dismiss(tx, id, reason);
  }
}
