import { requireActsFor } from '@fisc/access';
import { fiscalYearOf } from '@fisc/calendar';
import { chunksOf, insertRows, newId, sql } from '@fisc/database';
import { sumBy } from '@fisc/money';
import { againstRule, conflict } from '@fisc/problems';
import { Settings } from '@fisc/settings';
import { Vault } from '@fisc/vault';
import { Answer, type Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { budgetTerms, checkBudgetYear } from '../funds';
import { payeeKey } from '../payees';
import type { ItemKind, PayrollItem, PayrollRun } from './payroll-run.entity';
import { payrollRuns } from './payroll-runs.life-cycle';
import type { NewRun, RunHead } from './payroll-runs.schemas';
import { claimGroups, type Fault, type KnownPayee, type PlacedItem, runFaults } from './run-checks';

const MOST_ERRORS = 100;

type Payees = ReadonlyMap<string, KnownPayee>;

/** Checks a run and keeps it as a draft: all of it or none. */
@Injectable()
export class RunEntry {
  constructor(
    private readonly vault: Vault,
    private readonly settings: Settings,
  ) {}

  async enterOrRefuse(tx: Tx, { items, ...head }: NewRun): Promise<Answer<PayrollRun>> {
    const placed = items.map((item, i) => ({ ...item, position: i + 1 }));
    const outcome = await this.enter(tx, head, placed);
    if (outcome instanceof Answer) return outcome;
    const errors = outcome.slice(0, MOST_ERRORS).map(({ position, field, message }) => ({
      field: position === null ? field : `items[${position - 1}].${field}`,
      message,
    }));
    const others = outcome.length > 1 ? ` There are ${outcome.length} problems in all.` : '';
    throw againstRule(outcome[0].code, `${errors[0]?.field}: ${outcome[0].message}${others}`, { errors });
  }

  async enter(tx: Tx, head: RunHead, items: readonly PlacedItem[]): Promise<Answer<PayrollRun> | [Fault, ...Fault[]]> {
    const { agency, reference, type, payDate, controlTotalCents } = head;
    requireActsFor(tx.actor, agency);
    await tx.lockName(`payroll-runs:${agency}`);
    const budgetYear = head.budgetYear ?? fiscalYearOf(payDate, this.settings.calendar.fiscalYearFirstMonth);
    const content = [type, payDate, budgetYear, controlTotalCents, items.map(({ position: _, ...item }) => item)];
    const contentHash = this.vault.sign('payroll-run', JSON.stringify(content));
    const first = await tx.first<PayrollRun>(sql`
      SELECT * FROM payroll_runs WHERE agency = ${agency} AND reference = ${reference} AND status <> 'discarded'`);
    // A run that is sent again after its cancelling must not look as if it will be paid.
    if (first?.contentHash === contentHash && first.status !== 'cancelled') return new Answer(200, first);
    if (first) throw alreadyEntered(first);

    const payees = await this.payeesOf(tx, items);
    const [fault, ...faults] = runFaults(head, items, payees, tx.today);
    if (fault) return [fault, ...faults];
    checkBudgetYear(budgetYear, payDate, tx.today, budgetTerms(this.settings));
    const ofKind = (kind: ItemKind) => items.filter((item) => item.kind === kind);
    const centsOf = (kind: ItemKind) => sumBy(ofKind(kind), (item) => item.amountCents);
    const run = await payrollRuns.start(tx, 'create', {
      agency,
      reference,
      type,
      payDate,
      budgetYear,
      itemCount: items.length,
      employeeCount: new Set(ofKind('net_pay').map(payeeKey)).size,
      netPayCents: centsOf('net_pay'),
      childSupportCents: centsOf('child_support'),
      deductionCents: centsOf('deduction'),
      controlTotalCents,
      contentHash,
      paymentsHash: await this.unusedPaymentsHash(tx, head, items),
      createdAt: tx.now,
      createdBy: tx.actor.name,
      decidedAt: null,
      decidedBy: null,
    });
    for (const chunk of chunksOf(this.rowsOf(run, items, payees))) await tx.execute(insertRows('payroll_items', chunk));
    return new Answer(201, run);
  }

  private async payeesOf(tx: Tx, items: readonly PlacedItem[]): Promise<Payees> {
    const payees = await tx.rows<KnownPayee>(sql`
      SELECT id, vendor_number, mail_code, name, kind FROM payees
      WHERE vendor_number = ANY(${[...new Set(items.map((item) => item.vendorNumber))]})`);
    return new Map(payees.map((payee) => [payeeKey(payee), payee]));
  }

  /** Refuses a run that is another one over again, under a new reference. */
  private async unusedPaymentsHash(tx: Tx, { agency, payDate, type }: RunHead, items: readonly PlacedItem[]) {
    const payments = claimGroups(items).map(
      (group) => `${payeeKey(group[0])} ${sumBy(group, (item) => item.amountCents)}`,
    );
    const hash = this.vault.sign('payroll-payments', payments.sort().join());
    const twin = await tx.first<PayrollRun>(sql`
      SELECT * FROM payroll_runs
      WHERE agency = ${agency} AND pay_date = ${payDate} AND type = ${type} AND payments_hash = ${hash} AND status IN ('draft', 'final')`);
    if (!twin) return hash;
    throw conflict(
      'duplicate_run',
      `Run ${twin.reference} already pays the same amounts to the same payees on ${payDate}. If both are owed, enter this one with another type or pay date.`,
      { id: twin.id },
    );
  }

  private *rowsOf(run: PayrollRun, items: readonly PlacedItem[], payees: Payees): Generator<PayrollItem> {
    const paying = claimGroups(items).filter((group) => group.some((item) => item.amountCents !== 0));
    const numbers = new Map(paying.flatMap((group, i) => group.map((item) => [item, `${run.reference}-${i + 1}`])));
    for (const item of items) {
      const { position, kind, fund, object, amountCents, childSupport } = item;
      yield {
        id: newId(),
        runId: run.id,
        position,
        documentNumber: numbers.get(item) ?? null,
        kind,
        payeeId: (payees.get(payeeKey(item)) as KnownPayee).id,
        fund,
        object,
        amountCents,
        employeeNumber: kind === 'net_pay' ? item.vendorNumber : (item.employeeNumber ?? null),
        deductionCode: item.deductionCode ?? null,
        caseId: childSupport?.caseId ?? null,
        sealedChildSupport: childSupport ? this.vault.seal(JSON.stringify(childSupport)) : null,
      };
    }
  }
}

function alreadyEntered({ id, agency, reference, status }: PayrollRun) {
  const advice = status === 'draft' ? 'Discard that draft first, or use a new reference' : 'Use a new reference';
  const which = status === 'cancelled' ? 'that was cancelled' : 'with other content';
  const detail = `reference: agency ${agency} already has a run ${reference} ${which}. ${advice}.`;
  return conflict('reference_conflict', detail, { id });
}
