import { addDays, Calendars } from '@fisc/calendar';
import { chunksOf, joinByIndex, newId, rowsOf, sql } from '@fisc/database';
import { OutboundFiles } from '@fisc/file-exchange';
import { conflict } from '@fisc/problems';
import { Settings } from '@fisc/settings';
import { Vault } from '@fisc/vault';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { PayDates } from '../../pay-dates';
import { IS_UNPAYABLE, prenotes } from '../../payees';
import { rejectPayments } from '../disbursements/rejections';
import { missReversalWindows } from '../reversals/reversal-outcomes';
import { reversals } from '../reversals/reversals.life-cycle';
import { achEntries } from './ach-entries.life-cycle';
import { ACH_FILE_KIND, AchFile, NEW_ENTRY_COLUMNS, type NewEntry } from './ach-file.entity';
import { bankTerms } from './bank-terms';
import { alertOnFile } from './file-alerts';
import { FileDraft } from './file-draft';
import { TraceCounter } from './trace-counter';
import { isAnythingWaiting, waitingEntries } from './waiting-entries';

const MODIFIERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789';

interface BuildOptions {
  rebuildOf?: string;
  /** May send statements, which the database runs while the next chunk of entries is written. */
  afterChunk?: () => void;
}

/** Puts the waiting prenotes, payments and reversals into stored files. Call it under `lockPayments`. */
@Injectable()
export class FileBuilder {
  constructor(
    private readonly files: OutboundFiles,

    private readonly dates: PayDates,
    private readonly calendars: Calendars,
    private readonly vault: Vault,
    private readonly settings: Settings,
  ) {}

  /** Gives the ids of the files: none if nothing waits, and several past the format's limits. */
  async buildAll(tx: Tx, options: BuildOptions): Promise<string[]> {
    await joinByIndex(tx);
    await missReversalWindows(tx, this.dates.processedOn(tx.today));
    await this.stopUnsendable(tx);
    const ids: string[] = [];
    while (await isAnythingWaiting(tx)) ids.push(await this.build(tx, options));
    return ids;
  }

  /** A payment that goes again may have lost its account, or had its payee put on hold, since it was issued. */
  private async stopUnsendable(tx: Tx): Promise<void> {
    const ids = await tx.column<string>(sql`
      SELECT disbursement_id FROM unsent_payments u WHERE is_repeat AND (
        SELECT ${IS_UNPAYABLE}
        FROM disbursements d JOIN payee_accounts a ON a.id = d.account_id JOIN payees p ON p.id = d.payee_id
        WHERE d.id = u.disbursement_id)`);
    for (const chunk of chunksOf(ids)) {
      await rejectPayments(
        tx,
        chunk.map((id) => ({ id, reason: 'Not sent: the payee is on hold, or its account has changed' })),
      );
    }
  }

  private async build(tx: Tx, { rebuildOf, afterChunk }: BuildOptions): Promise<string> {
    const { modifier, traces } = await this.nextIdentity(tx);
    const head = {
      id: newId(),
      createdOn: tx.today,
      createdAt: this.calendars.zone.timeOf(tx.now).slice(0, 5),
      modifier,
    };
    const firstSerial = traces.serial;
    const draft = new FileDraft(head, bankTerms(this.settings), traces, this.dates, this.vault);
    const file = await this.files.add(tx, {
      id: head.id,
      name: `ACH-${tx.today.replaceAll('-', '')}-${modifier}.ach`,
      kind: ACH_FILE_KIND,
      destination: 'bank',
      content: write(tx, draft, afterChunk),
      held: this.settings.ach.needsRelease,
    });
    await tx.insert(AchFile, {
      id: head.id,
      createdOn: tx.today,
      modifier,
      effectiveDate: draft.effectiveDate,
      ...draft.totals,
      firstSerial,
      nextSerial: traces.serial,
      sentOn: null,
      rebuildOf: rebuildOf ?? null,
      downloadedBy: null,
      createdBy: tx.actor.name,
      releasedBy: null,
    });
    if (file.status === 'held') alertOnFile(tx, file.id, 'warning', `${file.name} waits for its release.`);
    return head.id;
  }

  private async nextIdentity(tx: Tx): Promise<{ modifier: string; traces: TraceCounter }> {
    const { firstTraceSequence, traceReuseDays } = this.settings.ach;
    const past = await tx.one<{ today: number; nextSerial: number | null; protectedFrom: number | null }>(sql`
      SELECT count(*) FILTER (WHERE created_on = ${tx.today}) today, max(next_serial) next_serial,
        min(first_serial) FILTER (WHERE created_on >= ${addDays(tx.today, -traceReuseDays)}) protected_from
      FROM ach_files`);
    const modifier = MODIFIERS[past.today];
    if (!modifier)
      throw conflict('too_many_files', `The format allows ${MODIFIERS.length} files a day. Run the cycle tomorrow.`);
    const serial = past.nextSerial ?? firstTraceSequence;
    return { modifier, traces: new TraceCounter(serial, past.protectedFrom ?? serial) };
  }
}

/** The file's bytes, a chunk of entries at a time. What does not fit stays waiting. */
async function* write(tx: Tx, draft: FileDraft, afterChunk?: () => void): AsyncGenerator<Buffer> {
  for await (const waiting of waitingEntries(tx)) {
    const entries: NewEntry[] = [];
    for (const entry of waiting) {
      if (!draft.hasRoomFor(entry)) break;
      entries.push(draft.add(entry));
    }
    store(tx, entries);
    afterChunk?.();
    yield draft.take();
    if (entries.length < waiting.length) break;
  }
  yield draft.finish();
}

/** A chunk's entries are all of one kind. */
function store(tx: Tx, entries: readonly NewEntry[]): void {
  achEntries.sendNew(tx, 'write', entries, NEW_ENTRY_COLUMNS);
  switch (entries[0]?.kind) {
    case 'prenote':
      return prenotes.sendAll(tx, 'putInFile', {
        each: entries.map(({ id, accountId }) => ({ id: accountId, prenoteEntryId: id })),
      });
    case 'reversal': {
      const debits = rowsOf(entries, { id: 'uuid', disbursementId: 'uuid' });
      return reversals.sendAll(tx, 'putInFile', {
        where: sql`disbursement_id = ANY(${entries.map((entry) => entry.disbursementId)})`,
        set: { entryId: sql`(SELECT e.id FROM ${debits} e WHERE e.disbursement_id = r.disbursement_id)` },
      });
    }
    default:
      tx.send(
        sql`DELETE FROM unsent_payments WHERE disbursement_id = ANY(${entries.map((entry) => entry.disbursementId)})`,
      );
  }
}
