import type { IsoDate } from '@fisc/calendar';
import { newId } from '@fisc/database';
import {
  dedAddenda,
  MAX_ENTRY_CENTS,
  MAX_TOTAL_CENTS,
  NachaScanner,
  NachaWriter,
  traceNumber,
  transactionCode,
} from '@fisc/nacha';
import { toAscii } from '@fisc/text';
import type { Vault } from '@fisc/vault';
import { MAX_ADDENDA, remittanceAddenda } from '@fisc/x12';
import { LRUCache } from 'lru-cache';
import type { ChildSupport } from '../../claims';
import type { PayDates } from '../../pay-dates';
import type { NewEntry } from './ach-file.entity';
import type { BankTerms } from './bank-terms';
import { type BatchTerms, PRENOTE_DESCRIPTION, REVERSAL_DESCRIPTION } from './batches';
import type { TraceCounter } from './trace-counter';
import type { WaitingEntry } from './waiting-entries';

/** A file counts its blocks of ten in six digits. This leaves room for one more entry and the control records. */
const MOST_RECORDS = 9_900_000;
const MOST_OPEN_ACCOUNTS = 20_000;
const MOST_OFFSETS = Math.ceil(MAX_TOTAL_CENTS / MAX_ENTRY_CENTS);

export interface FileHead {
  id: string;
  createdOn: IsoDate;
  createdAt: string;
  modifier: string;
}

/** One NACHA file in the making. Every byte that it hands out has also been given to the validator. */
export class FileDraft {
  readonly totals = { prenoteCount: 0, paymentCount: 0, reversalCount: 0, creditCents: 0, debitCents: 0 };
  private readonly effectiveDates = new Set<IsoDate>();
  private readonly writer: NachaWriter;
  private readonly validator = new NachaScanner();
  /** Most accounts have many entries, and opening a number costs as much as writing its 820. */
  private readonly accountNumbers = new LRUCache<string, string>({
    max: MOST_OPEN_ACCOUNTS,
    memoMethod: (sealed) => this.vault.open(sealed),
  });
  private batch: { key: string; terms: BatchTerms } | undefined;
  private records = 0;

  constructor(
    private readonly head: FileHead,
    private readonly bank: BankTerms,
    private readonly traces: TraceCounter,
    private readonly dates: PayDates,
    private readonly vault: Vault,
  ) {
    this.writer = new NachaWriter(bank, {
      ...head,
      nextTraceNumber: () => traceNumber(bank.routingNumber, traces.take()),
    });
  }

  /** The earliest of its batches'. */
  get effectiveDate(): IsoDate {
    return [...this.effectiveDates].sort()[0] ?? this.head.createdOn;
  }

  /** Credits and debits count together, because in a balanced file each has its offset on the other side. */
  hasRoomFor({ amountCents }: WaitingEntry): boolean {
    return (
      this.records < MOST_RECORDS && this.totals.creditCents + this.totals.debitCents + amountCents <= MAX_TOTAL_CENTS
    );
  }

  add(entry: WaitingEntry): NewEntry {
    const { kind, routingNumber, amountCents } = entry;
    const terms = this.openBatchFor(entry);
    const sequence = this.traces.take();
    const accountNumber = this.accountNumbers.memo(entry.sealedNumber);
    const addenda = this.addendaOf(entry, terms, accountNumber, sequence);
    const trace = this.writer.addEntry({
      transactionCode: transactionCode(
        entry.type,
        kind === 'reversal' ? 'debit' : 'credit',
        kind === 'prenote' ? 'prenote' : 'live',
      ),
      routingNumber,
      accountNumber,
      amountCents,
      name: toAscii(entry.entryName ?? entry.payeeName).trim() || entry.vendorNumber,
      identificationNumber: entry.entryIdentification?.slice(0, 15) ?? entry.number ?? entry.vendorNumber,
      traceNumber: traceNumber(this.bank.routingNumber, sequence),
      addenda,
    });
    this.records += 1 + addenda.length;
    this.totals[`${kind}Count`] += 1;
    this.totals[kind === 'reversal' ? 'debitCents' : 'creditCents'] += amountCents;
    const { accountId, disbursementId = null, fingerprint: accountFingerprint } = entry;
    return {
      id: newId(),
      fileId: this.head.id,
      disbursementId,
      accountId,
      routingNumber,
      accountFingerprint,
      traceNumber: trace,
      amountCents,
      ...terms,
    };
  }

  take(): Buffer {
    const bytes = this.writer.take();
    this.validator.write(bytes);
    return bytes;
  }

  /** The last bytes. It throws, and so undoes the cycle, unless the file reads back valid and with its own totals. */
  finish(): Buffer {
    this.writer.finish();
    const bytes = this.take();
    const { valid, summary, problems } = this.validator.end();
    const { creditCents, debitCents } = this.totals;
    const expected = this.bank.offsetAccount
      ? [creditCents + debitCents, creditCents + debitCents]
      : [creditCents, debitCents];
    if (valid && summary.creditCents === expected[0] && summary.debitCents === expected[1]) return bytes;
    const fault = problems.find((problem) => problem.severity === 'error');
    throw new Error(
      `The ACH file failed its check, and was not stored: ${fault ? `line ${fault.line}, ${fault.code}` : 'its totals differ'}.`,
    );
  }

  private openBatchFor({ kind, secCode, companyId = this.bank.companyId, payment }: WaitingEntry): BatchTerms {
    const key = `${kind} ${secCode} ${companyId} ${payment?.description} ${payment?.payDate}`;
    const isLapOver = () => this.traces.left <= (this.bank.offsetAccount ? MOST_OFFSETS : 0);
    if (this.batch?.key === key && !isLapOver() && this.writer.hasRoomFor(MAX_ADDENDA)) return this.batch.terms;
    if (this.batch) this.writer.endBatch();
    if (isLapOver()) this.traces.wrap();

    const { createdOn } = this.head;
    const isReversal = kind === 'reversal';
    const terms: BatchTerms = {
      kind,
      secCode,
      companyId,
      description: payment?.description ?? (isReversal ? REVERSAL_DESCRIPTION : PRENOTE_DESCRIPTION),
      effectiveDate: isReversal
        ? this.dates.nextDayEffectiveOn(createdOn)
        : this.dates.creditEffectiveOn(createdOn, payment?.payDate),
    };
    this.writer.startBatch({
      ...terms,
      companyName: this.bank.companyName,
      serviceClass: isReversal ? 'debits' : 'credits',
    });
    this.effectiveDates.add(terms.effectiveDate);
    this.batch = { key, terms };
    return terms;
  }

  private addendaOf(
    entry: WaitingEntry,
    { effectiveDate, companyId }: BatchTerms,
    accountNumber: string,
    sequence: number,
  ): string[] {
    const { payment, number, secCode, amountCents, routingNumber } = entry;
    if (!payment || !number) return [];
    if (secCode === 'CCD' && payment.sealedChildSupport) {
      const support = JSON.parse(this.vault.open(payment.sealedChildSupport)) as ChildSupport;
      return [dedAddenda({ ...support, amountCents, payDate: payment.payDate ?? effectiveDate })];
    }
    if (secCode !== 'CTX') return [];
    return remittanceAddenda({
      paymentNumber: number,
      amountCents,
      effectiveDate,
      createdOn: this.head.createdOn,
      createdAt: this.head.createdAt,
      controlNumber: sequence,
      payer: {
        name: `${this.bank.companyName} AGENCY ${payment.agency}`,
        id: payment.agency,
        companyId,
        routingNumber: this.bank.routingNumber,
      },
      payee: {
        name: entry.payeeName,
        id: entry.vendorNumber,
        routingNumber,
        accountNumber,
        accountType: entry.type === 'savings' ? 'savings' : 'checking',
      },
      lines: payment.lines,
    });
  }
}
