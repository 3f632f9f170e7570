import { createReadStream } from 'node:fs';
import { join } from 'node:path';
import { Calendars, type IsoDate, laterOf } from '@fisc/calendar';
import { inParts } from '@fisc/contracts';
import { insertRows, sql } from '@fisc/database';
import { type NachaEntry, type NachaHeader, type NachaReport, streamNacha } from '@fisc/nacha';
import { Settings } from '@fisc/settings';
import { writeCsv } from '@fisc/tables';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { BankOptions } from '../bank-options';
import { BankOutbox } from '../bank-outbox';
import { Ledger } from '../statements/ledger';

const CONFIRMATION_COLUMNS = ['file_name', 'trace_number', 'status', 'reason', 'settlement_date'];
const LONGEST_REFERENCE = 60;

interface Accepted {
  traceNumber: string;
  settlesOn: IsoDate;
  /** Its effect on the state's balance. */
  amountCents: number;
}

/** A credit to a payee takes money from the state's account. */
export const effectOf = ({ kind, amountCents }: NachaEntry): number =>
  kind?.direction === 'credit' ? -amountCents : amountCents;

/** Checks and confirms the state's NACHA files, and books their settlement. */
@Injectable()
export class AchFiles {
  constructor(
    private readonly options: BankOptions,
    private readonly outbox: BankOutbox,
    private readonly ledger: Ledger,
    private readonly calendars: Calendars,
    private readonly settings: Settings,
  ) {}

  stream(name: string) {
    return streamNacha(createReadStream(join(this.options.inbox, name)));
  }

  async receive(tx: Tx, name: string): Promise<void> {
    const entries: Accepted[] = [];
    let header: NachaHeader | undefined;
    let settlesOn = tx.today;
    let refusal: string | undefined;
    for await (const event of this.stream(name)) {
      if (event.type === 'header') header = event.header;
      else if (event.type === 'batch') settlesOn = this.settlementDay(tx, event.batch.effectiveDate);
      else if (event.type === 'end') refusal = await this.check(tx, name, header, event.report);
      else if (!this.isOffset(event.entry)) {
        entries.push({ traceNumber: event.entry.traceNumber, settlesOn, amountCents: effectOf(event.entry) });
      }
    }
    if (!refusal) await this.accept(tx, name, entries);
    const verdicts = refusal
      ? [[name, '', 'REJECTED', refusal, '']]
      : entries.map((entry) => [name, entry.traceNumber, 'ACCEPTED', '', entry.settlesOn]);
    await this.outbox.offer(tx, `confirmation-${name}.csv`, writeCsv(CONFIRMATION_COLUMNS, verdicts));
  }

  /** The bank has no same-day service: a stale effective date becomes the next banking day. */
  private settlementDay(tx: Tx, effectiveDate = tx.today): IsoDate {
    const { banking } = this.calendars;
    return laterOf(banking.onOrAfter(effectiveDate), banking.add(tx.today, 1));
  }

  private isOffset(entry: NachaEntry): boolean {
    return entry.name === 'OFFSET' && entry.accountNumber === this.settings.bank.accountNumber;
  }

  /** Answers why the file is rejected, if it is. Like an ACH operator, it knows a duplicate by header and totals. */
  private async check(tx: Tx, name: string, header: NachaHeader | undefined, report: NachaReport) {
    const fault = report.problems.find((problem) => problem.severity === 'error');
    if (fault || !header) return `Invalid file: line ${fault?.line ?? 1}, ${fault?.message ?? 'no file header'}`;
    const { entries, creditCents, debitCents } = report.summary;
    const { createdOn, createdAt, modifier } = header;
    const identity = [createdOn, createdAt, modifier, entries, creditCents, debitCents].join(' ');
    const [first] = await tx.column<string>(sql`SELECT name FROM received_files WHERE identity = ${identity}`);
    if (first) return `Duplicate of ${first}`;
    await tx.execute(sql`UPDATE received_files SET identity = ${identity} WHERE name = ${name}`);
    return undefined;
  }

  private async accept(tx: Tx, fileName: string, entries: Accepted[]): Promise<void> {
    for (const { items } of inParts(entries)) {
      const rows = items.map(({ traceNumber, settlesOn }) => ({ traceNumber, fileName, settlesOn }));
      await tx.execute(sql`${insertRows('ach_entries', rows)} ON CONFLICT DO NOTHING`);
    }
    const totals = new Map<string, { notBefore: IsoDate; amountCents: number }>();
    for (const { settlesOn, amountCents } of entries.filter((entry) => entry.amountCents !== 0)) {
      const dayAndSide = `${settlesOn} ${Math.sign(amountCents)}`;
      const soFar = totals.get(dayAndSide)?.amountCents ?? 0;
      totals.set(dayAndSide, { notBefore: settlesOn, amountCents: soFar + amountCents });
    }
    const customerReference = fileName.replace(/[^\w.-]/g, '-').slice(0, LONGEST_REFERENCE);
    for (const total of totals.values()) {
      await this.ledger.book(tx, { ...total, kind: 'achSettlement', customerReference, text: 'ACH FILE SETTLEMENT' });
    }
  }
}
