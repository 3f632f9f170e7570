import { formatDollars } from '@fisc/money';
import { MAX_ADDENDA } from '@fisc/x12';
import { addendaLayoutOf } from '../layouts/addenda-layout';
import { BATCH_CONTROL, BATCH_HEADER } from '../layouts/batch-records';
import { FILE_CONTROL, FILE_HEADER, PADDING } from '../layouts/file-records';
import { numberOf, RECORD_LENGTH } from '../layouts/layout';
import { MAX_TOTAL_CENTS, Totals } from '../totals';
import { checkBatchControl, checkFileControl, type FileCounts } from './check-controls';
import { EntryChecker } from './check-entry';
import { checkCharacters } from './check-fields';
import { checkBatchHeader, checkEffectiveDate, checkFileHeader } from './check-headers';
import type { ProblemList } from './problem-list';
import { RawBatch, type RawEntry, type RawListener, type RawRecord } from './raw';

const PADDING_RECORD = /^9+ *$/;
/** A line such as `$$ADD ID=…`, which some banks' mailboxes want ahead of the file. */
const TRANSMISSION_LINE = /^\$\$/;

const newFile = (): FileCounts => ({ totals: new Totals(), records: 0, lacksBatchHeader: false });

/** Follows the order of records, gathers each entry with its addenda, and has every record checked. */
export class FileWalker {
  /** Of the whole input, which under `lenient` may be several files joined. */
  readonly totals = new Totals();
  private readonly entries: EntryChecker;
  private file = newFile();
  private batch: RawBatch | undefined;
  private entry: RawEntry | undefined;
  private last: RawRecord | undefined;
  /** The file control or padding after which nothing but padding may come. */
  private closedBy: RawRecord | undefined;
  private hasControl = false;
  private lastBatchNumber = -1;

  constructor(
    private readonly problems: ProblemList,
    private readonly listener: RawListener,
    private readonly lenient: boolean,
  ) {
    this.entries = new EntryChecker(problems);
  }

  take(record: string, line: number, plain: boolean): void {
    const raw = this.place(record, line);
    if (!plain) checkCharacters(this.problems, raw);
    this.last = raw;
  }

  end(): void {
    const { last, problems } = this;
    if (!last) return problems.error(1, null, 'empty_file', 'The file is empty. Ask the sender for it again.');
    this.closeEntry();
    this.closeBatch(last.line);
    if (last.record.startsWith('7') && last.record.trimEnd().length < RECORD_LENGTH) {
      problems.error(last.line, null, 'cut_off', 'The file is cut off within a record. Ask the sender for it again.');
    }
    if (!this.hasControl) {
      this.missing(last.line, 'missing_file_control', 'The file ends without a file control, so it may be cut off.');
    }
    if (Math.max(this.totals.debitCents, this.totals.creditCents) > MAX_TOTAL_CENTS) {
      const message = `The entries total more than the ${formatDollars(MAX_TOTAL_CENTS)} that a file can hold.`;
      problems.error(last.line, null, 'total_too_large', message);
    }
  }

  private place(record: string, line: number): RawRecord {
    const type = record.charAt(0);
    if (type === '7') return this.addenda(record, line);
    this.closeEntry();
    if (type === '6') return this.openEntry(record, line);

    const raw: RawRecord = { line, record, layout: undefined };
    if (type === '1') this.fileHeader(raw);
    else if (type === '5') this.batchHeader(raw);
    else if (type === '8') this.batchControl(raw);
    else if (PADDING_RECORD.test(record)) this.padding(raw);
    else if (type === '9') this.fileControl(raw);
    else this.unknown(raw);
    this.listener.record?.(raw);
    return raw;
  }

  /** For each record that belongs between the file header and the padding. */
  private count(line: number): void {
    if (this.file.records++ === 0)
      this.missing(line, 'missing_file_header', 'The file does not begin with a file header.');
    if (!this.closedBy) return;
    const closer = `${this.closedBy.layout?.name.toLowerCase()} on line ${this.closedBy.line}`;
    this.problems.error(
      line,
      null,
      'record_order',
      `This record follows the ${closer}, after which only padding may come.`,
    );
    this.closedBy = undefined;
  }

  private missing(line: number, code: string, message: string): void {
    this.problems.add(this.lenient ? 'warning' : 'error', line, null, code, message);
  }

  private fileHeader(raw: RawRecord): void {
    raw.layout = FILE_HEADER;
    if (this.file.records > 0) {
      const message = 'A second file header: two files seem to be joined. Keep them apart.';
      this.problems.add(this.lenient && this.hasControl ? 'warning' : 'error', raw.line, null, 'record_order', message);
    }
    if (this.hasControl) {
      this.closeBatch(raw.line);
      this.file = newFile();
      this.closedBy = undefined;
      this.hasControl = false;
      this.lastBatchNumber = -1;
    }
    this.file.records++;
    checkFileHeader(this.problems, raw.line, raw.record);
  }

  private batchHeader(raw: RawRecord): void {
    const { line, record } = raw;
    this.count(line);
    this.closeBatch(line);
    const batch = this.openBatch(line, record);
    raw.layout = batch.layout;
    checkBatchHeader(this.problems, batch, record);

    const { batchNumber } = BATCH_HEADER.fields;
    const number = numberOf(record, batchNumber);
    if (number <= this.lastBatchNumber) {
      const message = `Batch ${number} follows batch ${this.lastBatchNumber}, but batch numbers should ascend.`;
      this.problems.warning(line, batchNumber, 'batch_order', message);
    }
    this.lastBatchNumber = number;
  }

  private openBatch(line: number, header?: string): RawBatch {
    if (!header) {
      this.missing(line, 'missing_batch_header', 'This entry has no batch header before it.');
      this.file.lacksBatchHeader = true;
    }
    this.batch = new RawBatch(line, header);
    this.listener.batch?.(this.batch);
    return this.batch;
  }

  private openEntry(record: string, line: number): RawEntry {
    this.count(line);
    const { layout } = (this.batch ?? this.openBatch(line)).entryClass;
    this.entry = { line, record, layout, addenda: [] };
    return this.entry;
  }

  private addenda(record: string, line: number): RawRecord {
    const { entry, batch, problems } = this;
    const raw = { line, record, layout: addendaLayoutOf(record) };
    this.count(line);
    if (batch) batch.totals.addenda++;
    if (!raw.layout) {
      problems.error(line, null, 'unknown_addenda_type', `"${record.slice(1, 3)}" is not a type of addenda.`);
    }
    if (!entry) {
      problems.error(line, null, 'record_order', 'This addenda follows no entry.');
      this.listener.record?.(raw);
    } else if (entry.addenda.push(raw) > MAX_ADDENDA) {
      problems.stop(
        line,
        null,
        'too_many_addenda',
        `The entry on line ${entry.line} has more than ${MAX_ADDENDA} addenda.`,
      );
    }
    return raw;
  }

  private closeEntry(): void {
    const { entry, batch } = this;
    if (!entry || !batch) return;
    this.entry = undefined;
    this.entries.check(entry, batch);
    this.listener.entry?.(entry, batch);
  }

  private batchControl(raw: RawRecord): void {
    raw.layout = BATCH_CONTROL;
    this.count(raw.line);
    if (!this.batch) return this.problems.error(raw.line, null, 'record_order', 'This batch control closes no batch.');
    checkBatchControl(this.problems, raw, this.batch);
    this.closeBatch(raw.line, true);
  }

  private closeBatch(line: number, hasControl = false): void {
    const { batch, problems } = this;
    if (!batch) return;
    this.batch = undefined;
    this.file.totals.addBatch(batch.totals);
    this.totals.addBatch(batch.totals);
    checkEffectiveDate(problems, batch);
    if (!hasControl) {
      this.missing(line, 'missing_batch_control', `The batch that begins on line ${batch.line} has no batch control.`);
    }
    if (batch.totals.entries === 0)
      problems.error(batch.line, null, 'empty_batch', 'The batch has no entries. Remove it.');
    if (batch.answers > 0 && batch.answers < batch.totals.entries) {
      problems.warning(batch.line, null, 'mixed_batch', 'The batch mixes returns or corrections with other entries.');
    }
  }

  private fileControl(raw: RawRecord): void {
    raw.layout = FILE_CONTROL;
    this.count(raw.line);
    this.closeBatch(raw.line);
    checkFileControl(this.problems, raw, this.file);
    this.hasControl = true;
    this.closedBy = raw;
  }

  private padding(raw: RawRecord): void {
    raw.layout = PADDING;
    this.closedBy ??= raw;
  }

  private unknown({ line, record }: RawRecord): void {
    if (this.file.records === 0 && TRANSMISSION_LINE.test(record)) {
      return this.problems.warning(line, null, 'transmission_line', "A line for the bank's mailbox precedes the file.");
    }
    const message = `A record begins with 1, 5, 6, 7, 8 or 9, but this begins with ${JSON.stringify(record.charAt(0))}.`;
    this.problems.error(line, null, 'unknown_record_type', message);
  }
}
