import { isDeepStrictEqual } from 'node:util';
import { requireSecondPerson } from '@fisc/access';
import { chunksOf, insertRows, joinByIndex, sql } from '@fisc/database';
import { runImport } from '@fisc/http';
import { formatDollars, sumBy } from '@fisc/money';
import { conflict } from '@fisc/problems';
import { Settings } from '@fisc/settings';
import type { Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { ImportedFile } from '../imports/file-rows';
import type { TotalledImportQuery } from '../imports/imports.schemas';
import { payeesNamedIn } from '../imports/payee-index';
import { Journal } from '../journal/journal';
import { lockPayments } from '../payments-lock';
import { announceWarrants } from '../warrants/warrant-events';
import { readWarrants, WARRANT_COLUMNS } from './read-warrants';
import { type ImportedWarrant, WarrantImport, warrantImportStates } from './warrant-import.entity';

const WARRANT_FIELDS = sql`w.id, w.number, w.agency, w.payee_id, w.payee_name, w.issued_on, w.expires_on, w.amount_cents, w.lines`;

/** Takes over an older system's outstanding warrants. The bank will pay what is on the list, so a second person approves it. */
@Injectable()
export class WarrantImportsService {
  constructor(
    private readonly journal: Journal,
    private readonly settings: Settings,
  ) {}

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
    const pending = await tx.lock(WarrantImport, id);
    const status = warrantImportStates.next(pending.status, 'approve');
    requireSecondPerson(tx.actor, 'import', pending.createdBy);
    const warrants = await tx.rows<ImportedWarrant>(
      sql`SELECT ${WARRANT_FIELDS} FROM imported_warrants w WHERE import_id = ${id} ORDER BY number`,
    );
    const [taken] = await takenNumbers(
      tx,
      warrants.map(({ number }) => number),
    );
    if (taken) {
      throw conflict(
        'number_taken',
        `Fisc has issued a payment ${taken} since the file was loaded. Reject this import.`,
      );
    }
    await joinByIndex(tx);
    for (const chunk of chunksOf(warrants)) await this.carryOver(tx, id, chunk);
    return tx.update(pending, { status, approvedBy: tx.actor.name }, 'approve');
  }

  async reject(tx: Tx, id: string, reason: string): Promise<WarrantImport> {
    const pending = await tx.lock(WarrantImport, id);
    const status = warrantImportStates.next(pending.status, 'reject');
    return tx.update(pending, { status, statusReason: reason }, 'reject', reason);
  }

  private async imported(tx: Tx, numbers: readonly string[]): Promise<Map<string, ImportedWarrant>> {
    const warrants = await tx.rows<ImportedWarrant>(sql`
      SELECT ${WARRANT_FIELDS} FROM imported_warrants w JOIN warrant_imports i ON i.id = w.import_id
      WHERE w.number = ANY(${numbers}) AND i.status <> 'rejected'`);
    return new Map(warrants.map((warrant) => [warrant.number, warrant]));
  }

  private async store(tx: Tx, warrants: readonly ImportedWarrant[]): Promise<string> {
    const { id: importId } = await tx.insert(WarrantImport, {
      status: 'pending',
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

  private async carryOver(tx: Tx, importId: string, warrants: readonly ImportedWarrant[]): Promise<void> {
    const rows = warrants.map(({ lines: _, ...warrant }) => ({
      ...warrant,
      method: 'warrant',
      status: 'issued',
      reissueOf: null,
    }));
    const lines = warrants.flatMap(({ id, lines }) =>
      lines.map((line, i) => ({ disbursementId: id, position: i + 1, ...line })),
    );
    await tx.execute(insertRows('disbursements', rows));
    await tx.execute(insertRows('disbursement_lines', lines));
    this.journal.postPayments(
      tx,
      'warrant_carried_over',
      rows.map(({ id }) => id),
    );
    announceWarrants(tx, rows);
    for (const { id, number, amountCents } of rows) {
      const after = { importId, number, amountCents };
      tx.audit({ action: 'carry_over', subjectType: 'disbursement', subjectId: id, after });
    }
    await tx.flush();
  }
}

const takenNumbers = (tx: Tx, numbers: readonly string[]) =>
  tx.column<string>(sql`SELECT number FROM disbursements WHERE number = ANY(${numbers}) ORDER BY number`);
