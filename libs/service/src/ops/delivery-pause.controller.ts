import type { PageRequest } from '@fisc/database';
import { clearing, DELIVERY_STATUSES, DeliveryPause, recordingReceived } from '@fisc/file-exchange';
import {
  CurrentTx,
  Id,
  listQuery,
  pageOf,
  Reads,
  reasonBody,
  type ReasonBody,
  shownTime,
  withActions,
  Writes,
} from '@fisc/http';
import type { Tx } from '@fisc/write-path';
import { Body, Injectable, Query } from '@nestjs/common';
import { z } from 'zod';

const pauseSchema = z.object({ paused: z.boolean(), reason: z.string().nullable(), pausedAt: shownTime.nullable() });

const waitingFileSchema = withActions(
  'waiting-files',
  z.object({
    id: z.string(),
    name: z.string(),
    kind: z.string(),
    destination: z.string(),
    status: z.enum(DELIVERY_STATUSES),
    sizeBytes: z.int(),
    createdAt: shownTime,
    cleared: z.boolean().describe('A person has found that the receiver has none of its content.'),
  }),
);

const resumeBody = reasonBody.extend({
  lostFilesAccountedFor: z
    .literal(true, 'expected true, once all that the receiver got in the lost hours is in Fisc again')
    .describe('Whatever was sent after the backup was made can no longer be sent a second time.'),
});

const READERS = ['bfc', 'auditor', 'admin'] as const;
const DECISION = { roles: ['bfc'], body: reasonBody, returns: waitingFileSchema } as const;

@Injectable()
export class DeliveryPauseController {
  constructor(private readonly pause: DeliveryPause) {}

  @Reads('delivery-pause', { summary: 'Read whether deliveries are paused', roles: READERS, returns: pauseSchema })
  read() {
    return this.pause.read();
  }

  @Writes('delivery-pause/resume', {
    summary: 'Let files leave by themselves again',
    roles: ['bfc'],
    body: resumeBody,
    returns: pauseSchema,
  })
  resume(@CurrentTx() tx: Tx, @Body() body: ReasonBody) {
    return this.pause.resume(tx, body.reason);
  }

  @Reads('waiting-files', {
    summary: 'List the files that have not left',
    roles: READERS,
    query: listQuery({}),
    returns: pageOf(waitingFileSchema),
  })
  list(@Query() query: PageRequest) {
    return this.pause.waitingFiles(query);
  }

  @Writes('waiting-files/:id/clear', { ...DECISION, summary: 'Let one file leave during a pause', action: clearing })
  clear(@CurrentTx() tx: Tx, @Id() id: string, @Body() body: ReasonBody) {
    return this.pause.clear(tx, id, body.reason);
  }

  @Writes('waiting-files/:id/already-received', {
    ...DECISION,
    summary: "Record, during a pause, that the receiver already has a file's content",
    action: recordingReceived,
  })
  recordReceived(@CurrentTx() tx: Tx, @Id() id: string, @Body() body: ReasonBody) {
    return this.pause.recordReceived(tx, id, body.reason);
  }
}
