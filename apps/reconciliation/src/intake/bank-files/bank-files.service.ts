import { Database, escapeLike, type Page, selectPage, sql } from '@fisc/database';
import { OpenActions, recordsIn, type RecordsQuery } from '@fisc/http';
import { Settings } from '@fisc/settings';
import { Answer, type Tx, Writer, type WriteRequest } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { BankFile, bankFiles, type FileKind } from '../../bank';
import { bankFileSchema, type BankFilesQuery, type ShownRecords } from './bank-files.schemas';
import { FileContents } from './file-contents';
import { FileIntake } from './file-intake';
import { FileReader } from './file-reader';

@Injectable()
export class BankFilesService {
  constructor(
    private readonly database: Database,
    private readonly writer: Writer,
    private readonly actions: OpenActions,
    private readonly intake: FileIntake,
    private readonly reader: FileReader,
    private readonly contents: FileContents,
    private readonly settings: Settings,
  ) {}

  list(query: BankFilesQuery): Promise<Page<BankFile>> {
    const { status, kind, source, from, to, q } = query;
    return selectPage(this.database, query, {
      select: sql`SELECT * FROM bank_files`,
      where: [
        status && sql`status = ${status}`,
        kind && sql`kind = ${kind}`,
        source && sql`source = ${source}`,
        from && sql`received_on >= ${from}`,
        to && sql`received_on <= ${to}`,
        q && sql`name ILIKE ${`%${escapeLike(q)}%`}`,
      ],
    });
  }

  get(id: string): Promise<BankFile> {
    return this.database.get(BankFile, id);
  }

  async records(id: string, query: RecordsQuery): Promise<ShownRecords> {
    return this.contents.records(await this.get(id), query);
  }

  async upload(request: WriteRequest, bytes: Buffer, name?: string): Promise<Answer> {
    const kind = this.settings.reconciliation.uploadsNeedApproval ? await this.kindForApprover(bytes) : null;
    return this.thenRead(request, (tx) => this.intake.upload(tx, { name: name ?? `upload-${tx.today}`, bytes, kind }));
  }

  approve(request: WriteRequest, id: string): Promise<Answer> {
    return this.thenRead(request, async (tx) => bankFiles.move(tx, await tx.lock(BankFile, id), 'approve'));
  }

  retry(request: WriteRequest, id: string): Promise<Answer> {
    return this.thenRead(request, async (tx) => bankFiles.move(tx, await tx.lock(BankFile, id), 'retry'));
  }

  async dismiss(tx: Tx, id: string, reason: string): Promise<BankFile> {
    return bankFiles.move(tx, await tx.lock(BankFile, id), 'dismiss', { set: { cause: reason }, reason });
  }

  /** A file that cannot be decrypted has no kind yet. Reading it will say why. */
  private kindForApprover(bytes: Buffer): Promise<FileKind | null> {
    return this.contents.decrypt(bytes).then(
      (plain) => this.contents.kindOf(plain),
      () => null,
    );
  }

  /** Commits the request first, so that the file is safe whatever reading it does, and answers with how that went. */
  private async thenRead(request: WriteRequest, work: (tx: Tx) => Promise<unknown>): Promise<Answer> {
    const { status, body, isReplay } = await this.writer.serve(request, work);
    const { id } = body as Pick<BankFile, 'id'>;
    await this.reader.read(id, request);
    const shown = request.present(await this.get(id)).body;
    await this.actions.fill(this.writer.sceneOf(request.actor), recordsIn(bankFileSchema, shown));
    return new Answer(status, shown, isReplay);
  }
}
