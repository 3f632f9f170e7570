import { formatDollars } from '@fisc/money';
import { ENTRY_CLASSES, MAX_ENTRY_CENTS } from '../codes/sec-codes';
import { type Direction, transactionCode } from '../codes/transaction-codes';
import { BATCH_CONTROL, BATCH_HEADER } from '../layouts/batch-records';
import { FILE_CONTROL, FILE_HEADER, PADDING } from '../layouts/file-records';
import { BLOCKING_FACTOR, valueOfDigits } from '../layouts/layout';
import { traceNumber, TRACES_PER_BANK } from '../routing-number';
import { MAX_BATCH_RECORDS, MAX_TOTAL_CENTS, type NachaSummary, Totals } from '../totals';
import { TraceSet } from '../trace-set';
import { addendaCountOf, appendEntry } from './append-entry';
import { type BatchTerms, checkEntry } from './check-entry';
import { batchHeaderValues, fileHeaderValues } from './header-values';
import { type BankSettings, type BatchInput, type EntryInput, type FileInput, NachaWriteError } from './inputs';
import { RecordBuffer } from './record-buffer';

const LINE_ENDINGS = { lf: '\n', crlf: '\r\n', none: '' };
/** A full batch still has room for this many offsets. */
const MAX_OFFSETS = Math.ceil(MAX_TOTAL_CENTS / MAX_ENTRY_CENTS);

interface OpenBatch extends BatchTerms {
  header: ReturnType<typeof batchHeaderValues>;
  totals: Totals;
  sendingBank: number;
  lastTrace: number;
  holdsAnswers?: boolean;
}

/**
 * Writes a file batch by batch and entry by entry. It holds only the bytes that `take` has not yet collected.
 * An entry that is refused leaves nothing behind, so the caller may go on without it.
 */
export class NachaWriter {
  private readonly records: RecordBuffer;
  private readonly totals = new Totals();
  private readonly traces = new TraceSet();
  private lastSequence = 0;
  private batch: OpenBatch | undefined;
  private finished = false;

  constructor(
    private readonly bank: BankSettings,
    private readonly file: FileInput,
  ) {
    this.records = new RecordBuffer(LINE_ENDINGS[bank.lineEnding ?? 'lf']);
    this.write(() => this.records.append(FILE_HEADER, fileHeaderValues(bank, file)));
  }

  /** Ends the batch before it, if that is still open. */
  startBatch(batch: BatchInput): void {
    if (this.batch) this.endBatch();
    const { secCode } = batch;
    const entryClass = /^(PPD|CCD|CTX|COR)$/.test(secCode) ? ENTRY_CLASSES.get(secCode) : undefined;
    if (!entryClass) throw new NachaWriteError('SEC code', `"${secCode}" cannot be written. Use PPD, CCD, CTX or COR.`);
    const header = batchHeaderValues(this.bank, batch, this.totals.batches + 1);
    this.write(() => this.records.append(BATCH_HEADER, header));
    this.batch = {
      secCode,
      serviceClass: header.serviceClass,
      entryClass,
      header,
      totals: new Totals(),
      sendingBank: Number(header.sendingBank),
      lastTrace: -1,
    };
  }

  /** False when the batch's control record could not count another entry with these addenda: start a new batch. */
  hasRoomFor(addenda: number): boolean {
    const { totals } = this.openBatch();
    return totals.entries + totals.addenda + 1 + addenda + MAX_OFFSETS <= MAX_BATCH_RECORDS;
  }

  /** Gives the entry's trace number. */
  addEntry(entry: EntryInput): string {
    const batch = this.openBatch();
    const { direction, purpose } = checkEntry(entry, batch);
    if (batch.holdsAnswers === (purpose !== 'return')) {
      throw new NachaWriteError('transaction code', 'Returns cannot share a batch with other entries.');
    }
    if (!this.hasRoomFor(addendaCountOf(entry))) {
      throw new NachaWriteError('entry and addenda count', 'The batch is full. Start another.');
    }
    this.checkTotal(batch, direction, entry.amountCents);
    const trace = this.writeEntry(batch, entry, direction);
    batch.holdsAnswers = purpose === 'return';
    return trace;
  }

  /** Gives the batch's figures, with its offsets if the file is balanced. */
  endBatch(): Omit<NachaSummary, 'batches'> {
    const batch = this.openBatch();
    if (batch.totals.entries === 0) throw new NachaWriteError('batch', 'A batch needs at least one entry.');
    if (!batch.holdsAnswers) this.writeOffsets(batch);
    this.write(() => this.records.append(BATCH_CONTROL, { ...batch.header, ...batch.totals.control() }));
    this.totals.addBatch(batch.totals);
    this.batch = undefined;
    const { batches: _, ...figures } = batch.totals.summary();
    return figures;
  }

  /** Ends the last batch and the file, and gives the file's figures. `take` then gives the remaining bytes. */
  finish(): NachaSummary & { entryHash: number } {
    if (this.batch) this.endBatch();
    const { totals, records } = this;
    if (totals.batches === 0) throw new NachaWriteError('file', 'A file needs at least one batch.');
    const blockCount = Math.ceil((records.count + 1) / BLOCKING_FACTOR);
    const padding = this.bank.padToBlocks === false ? 0 : blockCount * BLOCKING_FACTOR - records.count - 1;
    this.write(() => {
      records.append(FILE_CONTROL, { batchCount: totals.batches, blockCount, ...totals.control() });
      for (let count = 0; count < padding; count++) records.append(PADDING, {});
    });
    this.finished = true;
    return { ...totals.summary(), entryHash: totals.entryHash };
  }

  /** The bytes written since the last call. Call it as often as suits: once at the end, or every few entries. */
  take(): Buffer {
    return this.records.take();
  }

  private openBatch(): OpenBatch {
    if (!this.batch) throw new NachaWriteError('batch', 'No batch is open. Start one first.');
    return this.batch;
  }

  /** Writes all of the records, or none. */
  private write(appendRecords: () => void): void {
    if (this.finished) throw new NachaWriteError('file', 'The file is finished, and takes no more records.');
    try {
      appendRecords();
      this.records.commit();
    } catch (error) {
      this.records.rollBack();
      throw error;
    }
  }

  private checkTotal(batch: OpenBatch, direction: Direction, amountCents: number): void {
    const side = direction === 'debit' ? 'debitCents' : 'creditCents';
    if (this.totals[side] + batch.totals[side] + amountCents <= MAX_TOTAL_CENTS) return;
    const limit = formatDollars(MAX_TOTAL_CENTS);
    throw new NachaWriteError(
      `total ${direction}`,
      `A file cannot total more than ${limit}. Send the rest in another.`,
    );
  }

  private checkTrace(batch: OpenBatch, trace: string): number {
    const { sendingBank } = batch.header;
    const number = valueOfDigits(trace, 15);
    if (Math.floor(number / TRACES_PER_BANK) !== batch.sendingBank) {
      throw new NachaWriteError('trace number', `"${trace}" must be 15 digits that begin with ${sendingBank}.`);
    }
    if (this.traces.has(number)) throw new NachaWriteError('trace number', `${trace} is already in this file.`);
    if (number < batch.lastTrace) {
      throw new NachaWriteError(
        'trace number',
        `${trace} is lower than the one before it. They must ascend within a batch.`,
      );
    }
    return number;
  }

  private writeEntry(batch: OpenBatch, entry: EntryInput, direction: Direction): string {
    const trace =
      entry.traceNumber ??
      this.file.nextTraceNumber?.() ??
      traceNumber(batch.header.sendingBank, this.lastSequence + 1);
    const traceValue = this.checkTrace(batch, trace);
    this.write(() => appendEntry(this.records, batch.secCode, entry, trace));
    batch.totals.addEntry(valueOfDigits(entry.routingNumber, 9), direction, entry.amountCents);
    batch.totals.addenda += addendaCountOf(entry);
    batch.lastTrace = traceValue;
    this.traces.add(traceValue);
    this.lastSequence = traceValue - batch.sendingBank * TRACES_PER_BANK;
    return trace;
  }

  private writeOffsets(batch: OpenBatch): void {
    const account = this.bank.offsetAccount;
    const { totals } = batch;
    while (account && totals.creditCents !== totals.debitCents) {
      const direction = totals.creditCents > totals.debitCents ? 'debit' : 'credit';
      const offset = {
        ...account,
        transactionCode: transactionCode(account.accountType, direction),
        amountCents: Math.min(Math.abs(totals.creditCents - totals.debitCents), MAX_ENTRY_CENTS),
        name: 'OFFSET',
      };
      checkEntry(offset, batch);
      this.writeEntry(batch, offset, direction);
    }
  }
}

/** A whole file at once. */
export function writeNacha(
  bank: BankSettings,
  file: FileInput,
  batches: Iterable<BatchInput & { entries: Iterable<EntryInput> }>,
): Buffer {
  const writer = new NachaWriter(bank, file);
  for (const batch of batches) {
    writer.startBatch(batch);
    for (const entry of batch.entries) writer.addEntry(entry);
  }
  writer.finish();
  return writer.take();
}
