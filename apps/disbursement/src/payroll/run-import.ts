import { type ImportChange, runImport } from '@fisc/http';
import { formatDollars } from '@fisc/money';
import { Answer, type Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { payeeKey } from '../payees';
import type { RunImportQuery } from './payroll-runs.schemas';
import { headingOf, readPayroll } from './read-payroll';
import { RunEntry } from './run-entry';

@Injectable()
export class RunImport {
  constructor(private readonly entry: RunEntry) {}

  run(tx: Tx, { dryRun, ...given }: RunImportQuery, bytes: Uint8Array) {
    const { head, items, problems, warnings } = readPayroll(bytes, given);
    const refused = { changes: [] as ImportChange[], problems, warnings, runId: null as string | null };
    return runImport(tx, { dryRun }, async () => {
      // Rows that were refused would make the controls differ as well, and say nothing new.
      if (!head || problems.length > 0) return refused;
      const outcome = await this.entry.enter(tx, head, items);
      if (!(outcome instanceof Answer)) {
        const faults = outcome.map(({ position, field, message }) => ({
          row: position,
          column: headingOf(field),
          message,
        }));
        return { ...refused, problems: faults };
      }
      const changes = items.map((item): ImportChange => ({
        row: item.position,
        action: outcome.status === 201 ? 'create' : 'unchanged',
        description: `${item.kind.replace('_', ' ')} of ${formatDollars(item.amountCents)} to ${payeeKey(item)} from fund ${item.fund} on ${head.payDate}`,
      }));
      return { ...refused, changes, runId: dryRun ? null : outcome.body.id };
    });
  }
}
