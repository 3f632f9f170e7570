import { toDecimal } from '@fisc/money';
import { ProblemLog } from '@fisc/text';
import { DEFAULT_CURRENCY, RECORD } from './codes';
import { Fields } from './fields';
import { readAccount, readDetail, readFileHeader, readGroupHeader } from './read-records';
import { type Dialect, type LogicalRecord, logicalRecords } from './records';
import type { Bai2Account, Bai2File, Bai2Group } from './statement';

/** What the trailer of an open file, group or account must state. */
interface Control {
  total: bigint;
  members: number;
  recordsBefore: number;
}

const LEVELS = {
  file: { trailer: RECORD.fileTrailer, members: 'groups', parent: undefined },
  group: { trailer: RECORD.groupTrailer, members: 'accounts', parent: 'file' },
  account: { trailer: RECORD.accountTrailer, members: undefined, parent: 'group' },
} as const;
type Level = keyof typeof LEVELS;

/** Puts records together into a file, and checks their order and their control totals. */
export class StatementReader {
  readonly log = new ProblemLog();
  readonly file: Bai2File = { sender: '', receiver: '', createdOn: '', fileId: '', groups: [] };
  private readonly open: Partial<Record<Level, Control>> = {};
  private group: Bai2Group | undefined;
  private account: Bai2Account | undefined;
  private recordsBefore = 0;
  private line = 1;

  constructor(
    private readonly dialect: Dialect,
    private readonly lenient: boolean,
  ) {}

  read(text: string): this {
    for (const record of logicalRecords(text, this.dialect, this.log)) {
      this.line = record.line;
      this.take(record, new Fields(record, this.log, this.dialect));
      this.recordsBefore += record.count;
    }
    if (this.recordsBefore + this.log.errorCount === 0) this.log.error(1, null, 'empty_file', 'The file is empty.');
    this.abandon('account', 'group', 'file');
    return this;
  }

  private take(record: LogicalRecord, fields: Fields): void {
    switch (record.code) {
      case RECORD.fileHeader:
        return this.startFile(fields);
      case RECORD.groupHeader:
        this.abandon('account', 'group');
        return this.startGroup(readGroupHeader(fields));
      case RECORD.account:
        this.abandon('account');
        return this.startAccount(fields);
      case RECORD.detail:
        return this.addDetail(fields);
      case RECORD.accountTrailer:
        return this.checkTrailer('account', record, fields);
      case RECORD.groupTrailer:
        this.abandon('account');
        return this.checkTrailer('group', record, fields);
      case RECORD.fileTrailer:
        this.abandon('account', 'group');
        return this.checkTrailer('file', record, fields);
    }
  }

  private startFile(fields: Fields): void {
    this.abandon('account', 'group', 'file');
    const header = readFileHeader(fields);
    if (this.recordsBefore === 0) Object.assign(this.file, header);
    else this.log.warn(this.line, null, 'several_files', 'Another file starts here. Its groups were read too.');
    this.start('file');
  }

  private startGroup(group: Bai2Group): void {
    if (!this.open.file) {
      this.missing('missing_header', `The file header (${RECORD.fileHeader}) is missing before this record.`);
      this.start('file');
    }
    this.group = group;
    this.file.groups.push(group);
    this.start('group');
  }

  private startAccount(fields: Fields): void {
    if (!this.open.group) {
      this.missing('missing_header', `The group header (${RECORD.groupHeader}) is missing before this account.`);
      const unknown = { receiver: '', originator: '', asOfDate: '' };
      this.startGroup({ ...unknown, line: this.line, status: 'update', currency: DEFAULT_CURRENCY, accounts: [] });
    }
    this.account = readAccount(fields, this.group!.currency);
    this.group!.accounts.push(this.account);
    const control = this.start('account');
    for (const { amountCents = 0 } of this.account.balances) control.total += BigInt(amountCents);
  }

  private addDetail(fields: Fields): void {
    if (!this.open.account) {
      const message = `This transaction belongs to no account: an account record (${RECORD.account}) must come first.`;
      return this.log.error(this.line, null, 'record_order', message);
    }
    const detail = readDetail(fields);
    this.account!.details.push(detail);
    this.open.account.total += BigInt(detail.amountCents);
  }

  private checkTrailer(level: Level, record: LogicalRecord, fields: Fields): void {
    const control = this.open[level];
    if (!control) return this.log.error(this.line, null, 'record_order', `This trailer closes no open ${level}.`);
    const stated = fields.total(`${level} control total`) ?? control.total;
    if (stated !== control.total) {
      const sums = `The trailer says ${toDecimal(stated)}, but the amounts add up to ${toDecimal(control.total)}`;
      this.log.error(this.line, `${level} control total`, 'control_total', `${sums}. Ask the bank for the file again.`);
    }
    const { members } = LEVELS[level];
    if (members) this.checkCount(fields, level, members, control.members);
    this.checkCount(fields, level, 'records', this.recordsBefore + record.count - control.recordsBefore);
    this.close(level, stated);
  }

  private checkCount(fields: Fields, level: Level, what: string, counted: number): void {
    const field = `number of ${what}`;
    const stated = fields.total(field);
    if (stated === undefined || stated === BigInt(counted)) return;
    const message = `The trailer says ${stated}, but the ${level} has ${counted}. Ask the bank for the file again.`;
    this.log.error(this.line, field, 'control_count', message);
  }

  private start(level: Level): Control {
    return (this.open[level] = { total: 0n, members: 0, recordsBefore: this.recordsBefore });
  }

  /** A trailer adds up the trailers below it as they are written. */
  private close(level: Level, total: bigint): void {
    this.open[level] = undefined;
    const { parent } = LEVELS[level];
    const above = parent && this.open[parent];
    if (!above) return;
    above.total += total;
    above.members++;
  }

  private abandon(...levels: Level[]): void {
    for (const level of levels) {
      const control = this.open[level];
      if (!control) continue;
      this.missing(
        'missing_trailer',
        `The ${level} trailer (${LEVELS[level].trailer}) is missing. Is the file cut off?`,
      );
      this.close(level, control.total);
    }
  }

  private missing(code: string, message: string): void {
    this.log.add({ severity: this.lenient ? 'warning' : 'error', line: this.line, field: null, code, message });
  }
}
