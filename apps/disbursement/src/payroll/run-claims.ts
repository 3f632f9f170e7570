import { groupBy, readInGroups, type Session, sql } from '@fisc/database';
import { sumBy } from '@fisc/money';
import type { NewLine, Pdt } from '../claims';
import { loadPayees, type PayeeWithAccounts } from '../payees';
import type { ItemKind, PayrollItem, PayrollRun, RunType } from './payroll-run.entity';

/** Nacha keeps `PAYROLL` for compensation, which includes that of contract workers. */
const DESCRIPTIONS: Record<RunType, string> = {
  regular: 'PAYROLL',
  supplemental: 'PAYROLL',
  contract: 'PAYROLL',
  leave_payout: 'PAYROLL',
  travel: 'TRAVEL',
  reimbursement: 'REIMBURSE',
};

type PaidItem = PayrollItem & { documentNumber: string };

/** One of the claims that a run comes to. */
export interface RunClaim {
  documentNumber: string;
  kind: ItemKind;
  payee: PayeeWithAccounts;
  pdt: Pdt;
  entryDescription: string | null;
  sealedChildSupport: string | null;
  lines: NewLine[];
}

/** A vendor sees its deductions by code, and a child support unit the case, also on the advice of a warrant. */
const invoiceOf = ({ reference }: PayrollRun, { caseId, deductionCode }: PayrollItem) =>
  caseId ?? (deductionCode ? `${reference} ${deductionCode}` : reference);

function claimOf(run: PayrollRun, items: [PaidItem, ...PaidItem[]], payee: PayeeWithAccounts): RunClaim {
  const [{ documentNumber, kind, sealedChildSupport }] = items;
  const byLine = groupBy(items, (item) => `${item.fund} ${item.object} ${item.deductionCode}`);
  const lines = [...byLine.values()].map((same) => ({
    fund: same[0].fund,
    object: same[0].object,
    amountCents: sumBy(same, (item) => item.amountCents),
    invoiceNumber: invoiceOf(run, same[0]),
    invoiceDate: run.payDate,
  }));
  return {
    documentNumber,
    kind,
    payee,
    // The cycle pays by warrant where no account is active by then. It would make an unconfirmed vendor wait.
    pdt: payee.confirmation === 'awaiting' ? 'RT' : 'DT',
    entryDescription: kind === 'net_pay' ? DESCRIPTIONS[run.type] : null,
    sealedChildSupport,
    lines: lines.filter((line) => line.amountCents !== 0),
  };
}

/** A run's claims in the order of their numbers, a chunk at a time. The preview and the final run both come from here. */
export async function* claimsOf(session: Session, run: PayrollRun): AsyncGenerator<RunClaim[]> {
  const items = sql`
    SELECT * FROM payroll_items WHERE run_id = ${run.id} AND document_number IS NOT NULL
    ORDER BY length(document_number), document_number, position`;
  for await (const groups of readInGroups<PaidItem>(session, items, (item) => item.documentNumber)) {
    const payees = await loadPayees(
      session,
      groups.map(([item]) => item.payeeId),
    );
    yield groups.map((group) => claimOf(run, group, payees.get(group[0].payeeId) as PayeeWithAccounts));
  }
}
