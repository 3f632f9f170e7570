import { isDeepStrictEqual } from 'node:util';
import { chunksOf, Database, insertRows, selectPage, sql } from '@fisc/database';
import { Report, runImport, sheetTable } from '@fisc/http';
import { formatDollars, sumBy } from '@fisc/money';
import { Settings } from '@fisc/settings';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { payeesNamedIn } from '../../payees';
import { lockPayments } from '../../payments-lock';
import { amountColumn } from '../../sheets/amount-column';
import { ImportedFile } from '../../sheets/file-rows';
import type { TotalledImportQuery } from '../../sheets/imports.schemas';
import { readWarrants, WARRANT_COLUMNS } from './read-warrants';
import { type ImportedWarrant, WarrantImport } from './warrant-import.entity';
import { WARRANT_FIELDS, warrantImports } from './warrant-imports.life-cycle';
import type { WarrantImportQuery } from './warrant-imports.schemas';

/** Takes over an older system's outstanding warrants. The bank will pay what is on the list, so a second person approves it. */
@Injectable()
export class WarrantImportsService {
  constructor(
    private readonly database: Database,
    private readonly settings: Settings,
  ) {}

  list(query: WarrantImportQuery) {
    return selectPage(this.database, query, {
      select: sql`SELECT * FROM warrant_imports`,
      where: [query.status && sql`status = ${query.status}`],
    });
  }

  get(id: string): Promise<WarrantImport> {
    return this.database.get(WarrantImport, id);
  }

  async warrants(id: string) {
    const { createdBy, status } = await this.get(id);
    const rows = await this.database.rows<ImportedWarrant>(
      sql`SELECT * FROM imported_warrants WHERE import_id = ${id} ORDER BY number`,
    );
    const warrants = rows.map((row) => ({ ...row, funds: row.lines.map(({ fund }) => fund) }));
    return new Report('imported-warrants', { warrants }, () => ({
      title: 'Outstanding warrants of an older system',
      subtitles: [`Loaded by ${createdBy}, and ${status}`],
      tables: [
        sheetTable({
          rows: warrants,
          columns: [
            { header: 'Number', key: 'number' },
            { header: 'Issued', key: 'issuedOn' },
            { header: 'Expires', key: 'expiresOn' },
            { header: 'Agency', key: 'agency' },
            { header: 'Funds', key: 'funds' },
            { header: 'Payee', key: 'payeeName' },
            amountColumn('amountCents'),
          ],
        }),
      ],
    }));
  }

  async upload(tx: Tx, query: TotalledImportQuery, bytes: Buffer) {
    const file = new ImportedFile(bytes, WARRANT_COLUMNS);
    const totalCents = file.total(
      file.rows.map(({ values }) => values.amountCents),
      query.controlTotalCents,
    );
    const payees = await payeesNamedIn(tx, file.rows);
    const read = readWarrants(file, { today: tx.today, lifeDays: this.settings.disbursement.warrantLifeDays, payees });
    await lockPayments(tx);
    const numbers = read.map(({ warrant }) => warrant.number);
    const [imported, taken] = [await this.imported(tx, numbers), new Set(await takenNumbers(tx, numbers))];
    const fresh: ImportedWarrant[] = [];
    for (const { group, warrant } of read) {
      const { number, amountCents, payeeName, issuedOn } = warrant;
      const description = `Warrant ${number} of ${formatDollars(amountCents)} to ${payeeName}, issued on ${issuedOn}`;
      const earlier = imported.get(number);
      if (earlier && isDeepStrictEqual({ ...earlier, id: warrant.id }, warrant))
        file.note(group, 'unchanged', description);
      else if (earlier)
        file.refuse(group[0].row, 'number', `Warrant ${number} was already imported with other content.`);
      else if (taken.has(number)) file.refuse(group[0].row, 'number', `Fisc has itself issued a payment ${number}.`);
      else {
        file.note(group, 'create', description);
        fresh.push(warrant);
      }
    }
    return runImport(tx, query, async () => {
      const isStored = fresh.length > 0 && file.problems.length === 0 && !query.dryRun;
      return { ...file.outcome(), totalCents, importId: isStored ? await this.store(tx, fresh) : null };
    });
  }

  async approve(tx: Tx, id: string): Promise<WarrantImport> {
    await lockPayments(tx);
    return warrantImports.move(tx, await tx.lock(WarrantImport, id), 'approve');
  }

  async reject(tx: Tx, id: string, reason: string): Promise<WarrantImport> {
    return warrantImports.move(tx, await tx.lock(WarrantImport, id), 'reject', {
      set: { statusReason: reason },
      reason,
    });
  }

  private async imported(tx: Tx, numbers: readonly string[]): Promise<Map<string, ImportedWarrant>> {
    const warrants = await tx.rows<ImportedWarrant>(sql`
      SELECT ${WARRANT_FIELDS} FROM imported_warrants w JOIN warrant_imports i ON i.id = w.import_id
      WHERE w.number = ANY(${numbers}) AND i.status <> 'rejected'`);
    return new Map(warrants.map((warrant) => [warrant.number, warrant]));
  }

  private async store(tx: Tx, warrants: readonly ImportedWarrant[]): Promise<string> {
    const { id: importId } = await warrantImports.start(tx, 'create', {
      statusReason: null,
      warrantCount: warrants.length,
      totalCents: sumBy(warrants, ({ amountCents }) => amountCents),
      createdAt: tx.now,
      createdBy: tx.actor.name,
      approvedBy: null,
    });
    for (const chunk of chunksOf(warrants.map((warrant) => ({ ...warrant, importId })))) {
      await tx.execute(insertRows('imported_warrants', chunk));
    }
    return importId;
  }
}

const takenNumbers = (tx: Tx, numbers: readonly string[]) =>
  tx.column<string>(sql`SELECT number FROM disbursements WHERE number = ANY(${numbers}) ORDER BY number`);
