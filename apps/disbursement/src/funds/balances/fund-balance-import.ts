import { groupBy } from '@fisc/database';
import { runImport, validate } from '@fisc/http';
import { formatDollars } from '@fisc/money';
import { orProblem, Problem } from '@fisc/problems';
import { cell, required } from '@fisc/tables';
import type { Tx } from '@fisc/write-path';
import { lockPayments } from '../../payments-lock';
import { fundCell, ImportedFile } from '../../sheets/file-rows';
import type { TotalledImportQuery } from '../../sheets/imports.schemas';
import { availableCash, loadFundBalances, newFundBalance, type NewFundBalance } from './fund-balances';

const COLUMNS = {
  fund: required(fundCell, 'fund number', 'fund code'),
  balanceCents: required(cell.cents(), 'cash balance', 'available cash', 'amount'),
};

/** Replaces the balances of the funds that the file names, and leaves the others. */
export async function importFundBalances(tx: Tx, query: TotalledImportQuery, bytes: Buffer) {
  const file = new ImportedFile(bytes, COLUMNS);
  const totalCents = file.total(
    file.rows.map(({ values }) => values.balanceCents),
    query.controlTotalCents,
  );
  await lockPayments(tx);
  const available = await availableCash(tx);
  const balances: NewFundBalance[] = [];
  for (const [fund, group] of groupBy(file.rows, ({ values }) => values.fund)) {
    const [first, again] = group;
    const balance = orProblem(() => validate(newFundBalance, first.values));
    if (again) file.refuse(again.row, 'fund', `Fund ${fund} is in row ${first.row} too. Keep only one.`);
    else if (balance instanceof Problem) file.refuseRecord(group, balance);
    else {
      const before = available.get(fund);
      const description = `Fund ${fund} can spend ${formatDollars(balance.balanceCents)}`;
      if (before === undefined) file.note(group, 'create', description);
      else if (before === balance.balanceCents) file.note(group, 'unchanged', description);
      else file.note(group, 'change', `${description}, instead of ${formatDollars(before)}`);
      balances.push(balance);
    }
  }
  return runImport(tx, query, async () => {
    await loadFundBalances(tx, balances);
    return { ...file.outcome(), totalCents };
  });
}
