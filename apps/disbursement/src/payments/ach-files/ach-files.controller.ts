import type { Actor } from '@fisc/access';
import { newId } from '@fisc/database';
import { deliveries, OUTBOUND_FILES } from '@fisc/file-exchange';
import {
  CurrentActor,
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
import { approvedBy, whenever } from '@fisc/life-cycle';
import { type Tx, Writer } from '@fisc/write-path';
import { Body, Controller, Query } from '@nestjs/common';
import { STATE_READERS } from '../../roles';
import { filePreviewSchema } from '../pay-cycles/pay-cycles.schemas';
import { Previews } from '../pay-cycles/previews';
import { requestSchema } from '../requests/requests.schemas';
import { RequestsService } from '../requests/requests.service';
import { AchFileViews } from './ach-file-views';
import {
  achFileDetailSchema,
  achFileQuery,
  type AchFileQuery,
  achFileSchema,
  confirmationBody,
  type ConfirmationBody,
  entryQuery,
  type EntryQuery,
  entrySchema,
  recordSchema,
} from './ach-files.schemas';
import { ACH_MEDIA_TYPE, AchFilesService } from './ach-files.service';
import { hasEntryToAnswer } from './entries-to-answer';
import { askingOfFile, couldGoByHand, fileRelease, isNotDownloaded, isSendable, mayBeHandedOut } from './file-guards';

const ACTING = { roles: ['bfc'], returns: achFileDetailSchema } as const;
const ASKING = { roles: ['bfc'], body: reasonBody, returns: requestSchema, status: 201 } as const;

@Controller('v1/ach-files')
export class AchFilesController {
  constructor(
    private readonly views: AchFileViews,
    private readonly files: AchFilesService,
    private readonly requests: RequestsService,
    private readonly previews: Previews,
    private readonly writer: Writer,
  ) {}

  @Reads('', { summary: 'List ACH files', roles: STATE_READERS, query: achFileQuery, returns: pageOf(achFileSchema) })
  list(@Query() query: AchFileQuery) {
    return this.views.list(query);
  }

  @Reads('preview', { summary: 'Show the batches of the next file', roles: STATE_READERS, returns: filePreviewSchema })
  preview() {
    return this.previews.preview({ limit: 0 });
  }

  @Reads(':id', { summary: 'Read an ACH file', roles: STATE_READERS, returns: achFileDetailSchema })
  get(@Id() id: string) {
    return this.views.get(id);
  }

  @Reads(':id/entries', {
    summary: "List a file's entries, with the bank's answers",
    roles: STATE_READERS,
    query: entryQuery,
    returns: pageOf(entrySchema),
  })
  entries(@Id() id: string, @Query() query: EntryQuery) {
    return this.views.entries(id, query);
  }

  @Reads(':id/records', {
    summary: "List a file's records, with named fields and masked numbers",
    roles: STATE_READERS,
    query: recordsQuery,
    returns: pageOf(recordSchema),
  })
  records(@Id() id: string, @Query() query: RecordsQuery) {
    return this.views.records(id, query);
  }

  @Reads(':id/download', {
    summary: 'Download a held or delivered file. Each download is audited',
    roles: ['banking'],
    download: ACH_MEDIA_TYPE,
    action: whenever(OUTBOUND_FILES, () => true, mayBeHandedOut, isSendable),
  })
  download(@CurrentActor() actor: Actor, @Id() id: string) {
    return this.writer.run((tx) => this.files.download(tx, id), { actor, correlationId: newId() });
  }

  @Writes(':id/hold', {
    ...ACTING,
    summary: 'Keep a file back, as before a delivery by hand',
    body: reasonBody,
    action: deliveries.action('hold'),
  })
  async hold(@CurrentTx() tx: Tx, @Id() id: string, @Body() { reason }: ReasonBody) {
    await this.files.hold(tx, id, reason);
    return this.views.get(id, tx);
  }

  @Writes(':id/release', {
    ...ACTING,
    summary: 'Let a held file go to the bank',
    action: approvedBy(fileRelease, deliveries.action('release', isNotDownloaded, isSendable)),
  })
  async release(@CurrentTx() tx: Tx, @Id() id: string) {
    await this.files.release(tx, id);
    return this.views.get(id, tx);
  }

  @Writes(':id/record-delivery', {
    ...ACTING,
    summary: 'Record that the bank has a file: by hand, or on its word',
    body: reasonBody,
    action: deliveries.action('deliver', couldGoByHand),
  })
  async recordDelivery(@CurrentTx() tx: Tx, @Id() id: string, @Body() { reason }: ReasonBody) {
    await this.files.recordDelivery(tx, id, reason);
    return this.views.get(id, tx);
  }

  @Writes(':id/rebuild', {
    ...ASKING,
    summary: 'Ask to rebuild a file that never left',
    action: askingOfFile('rebuild_file'),
  })
  rebuild(@CurrentTx() tx: Tx, @Id() id: string, @Body() { reason }: ReasonBody) {
    return this.requests.ask(tx, 'rebuild_file', id, reason);
  }

  @Writes(':id/withdraw', {
    ...ASKING,
    summary: "Ask to replace a file, on the bank's statement that it will not process it",
    action: askingOfFile('withdraw_file'),
  })
  withdraw(@CurrentTx() tx: Tx, @Id() id: string, @Body() { reason }: ReasonBody) {
    return this.requests.ask(tx, 'withdraw_file', id, reason);
  }

  @Writes(':id/record-confirmation', {
    ...ASKING,
    summary: 'Ask to record a confirmation that the bank gave by other means',
    body: confirmationBody,
    action: askingOfFile('record_confirmation', hasEntryToAnswer),
  })
  recordConfirmation(@CurrentTx() tx: Tx, @Id() id: string, @Body() { reason, ...details }: ConfirmationBody) {
    return this.requests.ask(tx, 'record_confirmation', id, reason, details);
  }
}
