import { Database, isOutage, sql } from '@fisc/database';
import { InboundFiles } from '@fisc/file-exchange';
import { Poll } from '@fisc/jobs';
import { messageOf, Problem } from '@fisc/problems';
import { Log } from '@fisc/telemetry';
import { maskDigits } from '@fisc/text';
import { type Origin, type Tx, Writer } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { ConfirmationBook, ReturnBook } from '../../ach';
import { BankFile, bankFiles, type FileKind, type Outcome, storable, unreadable } from '../../bank';
import { counted } from '../../books';
import { ExceptionFiles } from '../../positive-pay';
import { StatementBook } from '../statements/statement-book';
import { FileContents } from './file-contents';
import { FileIntake } from './file-intake';

const MOST_WARNINGS = 100;
const UNKNOWN_KIND =
  'It is not a BAI2 statement, a NACHA file of returns, a confirmation or a list of exceptions. ' +
  "If it is the bank's own kind of confirmation, map its layout in the settings and try it again.";

/** Applies each stored file whole and once, or sets it aside with its cause. */
@Injectable()
export class FileReader {
  constructor(
    private readonly database: Database,
    private readonly writer: Writer,
    private readonly inbound: InboundFiles,
    private readonly intake: FileIntake,
    private readonly contents: FileContents,
    private readonly statements: StatementBook,
    private readonly confirmations: ConfirmationBook,
    private readonly returns: ReturnBook,
    private readonly exceptionFiles: ExceptionFiles,
    private readonly log: Log,
  ) {}

  /** What is stored is read even while the bank's server is away. */
  @Poll('collect-bank-files', (settings) => settings.exchange.pollSeconds)
  async collect(): Promise<void> {
    try {
      await this.inbound.collect('bank', (tx, file) => this.intake.collect(tx, file));
    } finally {
      const ids = await this.database.column<string>(
        sql`SELECT id FROM bank_files WHERE status = 'stored' ORDER BY id`,
      );
      for (const id of ids) await this.read(id);
    }
  }

  /** A second reader of the same file waits, and then finds nothing to do. */
  async read(id: string, origin?: Origin): Promise<void> {
    const whileStored = (work: (tx: Tx, file: BankFile) => Promise<unknown>) =>
      this.writer.run(async (tx) => {
        const file = await tx.lock(BankFile, id);
        if (file.status === 'stored') await work(tx, file);
      }, origin);

    const stored = await this.database.get(BankFile, id);
    if (stored.status !== 'stored') return;
    let kind: FileKind | null = null;
    try {
      const bytes = await this.contents.open(stored);
      kind = this.contents.kindOf(bytes);
      await whileStored((tx, file) => this.apply(tx, file, kind, bytes));
    } catch (error) {
      if (isOutage(error)) throw error;
      if (!(error instanceof Problem)) this.log.error('A bank file could not be applied', { id, error });
      const cause = error instanceof Problem ? error.message : `Fisc failed on it: ${maskDigits(messageOf(error))}`;
      await whileStored((tx, file) => bankFiles.move(tx, file, 'setAside', { set: { kind, cause: storable(cause) } }));
    }
  }

  private async apply(tx: Tx, file: BankFile, kind: FileKind | null, bytes: Buffer): Promise<void> {
    const { summary, warnings } = await this.act(tx, file, kind, bytes);

    await bankFiles.move(tx, file, 'apply', {
      set: { kind, summary, warnings: warnings.slice(0, MOST_WARNINGS).map(storable) },
    });
  }

  private async act(tx: Tx, { id }: BankFile, kind: FileKind | null, bytes: Buffer): Promise<Outcome> {
    switch (kind) {
      case 'statement':
        return this.statements.apply(tx, id, bytes);
      case 'confirmation':
        return this.confirmations.apply(tx, id, bytes);
      case 'returns':
        return this.returns.apply(tx, id, bytes);
      case 'exceptions': {
        const { items, opened } = await this.exceptionFiles.apply(tx, bytes);
        return { summary: `${counted(items, 'presented item')}, ${counted(opened, 'new exception')}`, warnings: [] };
      }
      case null:
        throw unreadable([UNKNOWN_KIND]);
    }
  }
}
