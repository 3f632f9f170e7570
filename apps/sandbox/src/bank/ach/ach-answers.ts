import { Calendars, type IsoDate } from '@fisc/calendar';
import { sql } from '@fisc/database';
import { type CorrectedValues, NachaWriteError, transactionCode } from '@fisc/nacha';
import { againstRule, conflict, notFound } from '@fisc/problems';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { BankOptions } from '../bank-options';
import { BankOutbox } from '../bank-outbox';
import type { CorrectionBody, ReturnBody } from '../bank.schemas';
import { Ledger } from '../statements/ledger';
import { AchFiles, effectOf } from './ach-files';
import { answerFile, type SentEntry } from './answer-file';

interface KnownEntry extends SentEntry {
  fileName: string;
  settlesOn: IsoDate;
  returnCode: string | null;
}

/** Stands in for the payees' banks, which return entries and send notifications of change. */
@Injectable()
export class AchAnswers {
  constructor(
    private readonly options: BankOptions,
    private readonly files: AchFiles,
    private readonly outbox: BankOutbox,
    private readonly ledger: Ledger,
    private readonly calendars: Calendars,
  ) {}

  async returnEntry(tx: Tx, { traceNumber, code }: ReturnBody) {
    const sent = await this.find(tx, traceNumber);
    if (sent.returnCode) {
      throw conflict('already_returned', `The entry ${traceNumber} has already come back, with ${sent.returnCode}.`);
    }
    await tx.execute(sql`
      UPDATE ach_entries SET return_code = ${code} WHERE trace_number = ${traceNumber} AND file_name = ${sent.fileName}`);
    if (sent.entry.amountCents > 0) {
      await this.ledger.book(tx, {
        kind: 'achReturn',
        amountCents: -effectOf(sent.entry),
        customerReference: traceNumber,
        text: `ACH RETURN ${code}`,
        notBefore: sent.settlesOn,
      });
    }
    return this.offer(tx, sent, code);
  }

  async correctEntry(tx: Tx, { traceNumber, code, accountType, ...values }: CorrectionBody) {
    const sent = await this.find(tx, traceNumber);
    const direction = sent.entry.kind?.direction ?? 'credit';
    const corrected = { ...values, transactionCode: accountType && transactionCode(accountType, direction) };
    return this.offer(tx, sent, code, corrected);
  }

  private async offer(tx: Tx, sent: KnownEntry, code: string, corrected?: CorrectedValues) {
    const { sequence } = await tx.one<{ sequence: number }>(sql`SELECT nextval('references_given') AS sequence`);
    const fileName = `${corrected ? 'correction' : 'return'}-${tx.today}-${sequence}.ach`;
    const settlesOn = this.ledger.bookingDay(tx, sent.settlesOn);
    const created = { createdOn: tx.today, createdAt: this.calendars.zone.timeOf(tx.now).slice(0, 5) };
    try {
      await this.outbox.offer(tx, fileName, answerFile(sent, { code, corrected, sequence, settlesOn, ...created }));
    } catch (error) {
      throw error instanceof NachaWriteError ? againstRule('cannot_be_written', error.message) : error;
    }
    const { traceNumber, amountCents } = sent.entry;
    tx.audit({ action: 'answer', subjectType: 'ach_entry', subjectId: traceNumber, after: { code, fileName } });
    return { fileName, traceNumber, code, amountCents: corrected ? 0 : amountCents, settlesOn };
  }

  /** The latest accepted entry with that trace number, read again from its file. */
  private async find(tx: Tx, traceNumber: string): Promise<KnownEntry> {
    this.options.requireAuto();
    const known = await tx.first<Omit<KnownEntry, keyof SentEntry>>(sql`
      SELECT file_name, settles_on, return_code FROM ach_entries
      WHERE trace_number = ${traceNumber} ORDER BY settles_on DESC LIMIT 1 FOR UPDATE`);
    if (!known) throw notFound('accepted entry with the trace number', traceNumber);
    try {
      for await (const event of this.files.stream(known.fileName)) {
        if (event.type === 'entry' && event.entry.traceNumber === traceNumber) return { ...known, ...event };
      }
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
    }
    throw conflict('file_changed', `${known.fileName} in bank/to-bank was changed or removed. Put it back.`);
  }
}
