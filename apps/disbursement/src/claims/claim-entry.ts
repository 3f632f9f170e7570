import { confinedTo, requireActsFor } from '@fisc/access';
import { fiscalYearOf } from '@fisc/calendar';
import { newId, sql } from '@fisc/database';
import { againstRule, conflict, forbidden, orProblem, Problem } from '@fisc/problems';
import { Settings } from '@fisc/settings';
import { Vault } from '@fisc/vault';
import { Answer, type Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { type Outcome, withoutProblems } from '../bulk/outcomes';
import { loadPayees, type PayeeWithAccounts } from '../payees/account';
import { budgetTerms, checkBudgetYear } from './budget-year';
import { type ClaimDraft, storeClaims } from './claim-store';
import type { Claim } from './claim.entity';
import type { NewClaim } from './claims.schemas';
import { checkPdt, checkTotal, defaultPdt, exception } from './entry-checks';
import { type InvoiceHolder, invoiceKey, liveInvoices, lockInvoices } from './invoices';

const keyOf = ({ agency, documentNumber }: Pick<Claim, 'agency' | 'documentNumber'>) => `${agency}/${documentNumber}`;
const invoiceKeysOf = ({ lines }: Pick<NewClaim, 'lines'>, vendorNumber = '') =>
  lines.map((line) => invoiceKey(line.invoiceNumber, vendorNumber));

/** Checks and enters claims, any number at once. */
@Injectable()
export class ClaimEntry {
  constructor(
    private readonly vault: Vault,
    private readonly settings: Settings,
  ) {}

  /** Gives an outcome for each item, in order, with the claim's id. */
  async enter(tx: Tx, items: readonly (NewClaim | Problem)[]): Promise<Outcome<string>[]> {
    await lockInvoices(tx);
    const claims = withoutProblems(items);
    const payees = await loadPayees(
      tx,
      claims.map((claim) => claim.payeeId),
    );
    const known = await this.known(tx, claims);
    const invoices = await liveInvoices(
      tx,
      claims.flatMap((claim) => invoiceKeysOf(claim, payees.get(claim.payeeId)?.vendorNumber)),
    );
    const drafts: ClaimDraft[] = [];

    const enterOne = (item: NewClaim) => {
      requireActsFor(tx.actor, item.agency);
      const contentHash = this.vault.sign('claim', JSON.stringify(item));
      const first = known.get(keyOf(item));
      if (first) return first.contentHash === contentHash ? new Answer(200, first.id) : alreadyEntered(first);
      const draft = this.draft(tx, item, this.check(tx, item, payees.get(item.payeeId), invoices), contentHash);
      drafts.push(draft);
      known.set(keyOf(draft), draft);
      for (const key of invoiceKeysOf(draft, draft.vendorNumber)) invoices.set(key, draft);
      return new Answer(201, draft.id);
    };
    const outcomes = items.map((item) => (item instanceof Problem ? item : orProblem(() => enterOne(item))));

    await storeClaims(tx, drafts);
    for (const { id, agency, documentNumber, payeeId, pdt, totalCents, overrideReason: reason } of drafts) {
      tx.audit({
        action: 'create',
        subjectType: 'claim',
        subjectId: id,
        after: { agency, documentNumber, payeeId, pdt, totalCents },
        reason,
      });
    }
    return outcomes;
  }

  /** A claim as it is stored, with its defaults and without any check. */
  draft(tx: Tx, item: NewClaim, payee: PayeeWithAccounts, contentHash: string): ClaimDraft {
    return {
      id: newId(),
      agency: item.agency,
      documentNumber: item.documentNumber,
      payeeId: payee.id,
      pdt: item.pdt ?? defaultPdt(payee, tx.today),
      status: 'entered',
      totalCents: item.totalCents,
      budgetYear: item.budgetYear ?? fiscalYearOf(tx.today, this.settings.calendar.fiscalYearFirstMonth),
      scheduledOn: item.scheduledOn ?? null,
      isFederalGrant: item.federalGrant,
      entryDescription: item.compensation ? 'PAYROLL' : null,
      sealedChildSupport: item.childSupport ? this.vault.seal(JSON.stringify(item.childSupport)) : null,
      runId: null,
      payDate: null,
      overrideReason: item.overrideReason ?? null,
      waitingFor: null,
      contentHash,
      createdAt: tx.now,
      createdBy: tx.actor.name,
      releasedAt: null,
      releasedBy: null,
      vendorNumber: payee.vendorNumber,
      lines: item.lines,
    };
  }

  private check(
    tx: Tx,
    item: NewClaim,
    payee: PayeeWithAccounts | undefined,
    invoices: Map<string, InvoiceHolder>,
  ): PayeeWithAccounts {
    const ownAgencies = confinedTo(tx.actor);
    if (item.overrideReason && ownAgencies)
      throw forbidden('forbidden', 'overrideReason: only BFC can override a duplicate invoice.');
    checkTotal(item);
    if (!payee) throw exception('48', 'unknown_payee', `payeeId: there is no payee ${item.payeeId}.`);
    for (const [i, { invoiceNumber }] of item.lines.entries()) {
      const holder = invoices.get(invoiceKey(invoiceNumber, payee.vendorNumber));
      if (!holder || item.overrideReason) continue;
      const other =
        ownAgencies?.includes(holder.agency) === false ? "another agency's claim" : `claim ${keyOf(holder)}`;
      const fact = `invoice ${invoiceNumber} of vendor ${payee.vendorNumber} is already on ${other}`;
      throw exception(
        '49',
        'duplicate_invoice',
        `lines[${i}].invoiceNumber: ${fact}. BFC can enter it with an overrideReason.`,
      );
    }
    if (item.budgetYear)
      checkBudgetYear(item.budgetYear, item.scheduledOn ?? null, tx.today, budgetTerms(this.settings));
    if (item.childSupport && payee.kind !== 'child_support') {
      throw againstRule('not_child_support', `childSupport: ${payee.name} is not a child support payee.`);
    }
    checkPdt(item.pdt ?? defaultPdt(payee, tx.today), payee);
    return payee;
  }

  private async known(tx: Tx, items: readonly NewClaim[]): Promise<Map<string, Claim>> {
    const claims = await tx.rows<Claim>(sql`
      SELECT c.* FROM unnest(${items.map((item) => item.documentNumber)}::text[], ${items.map((item) => item.agency)}::text[]) given (number, agency),
        LATERAL (SELECT * FROM claims WHERE document_number = given.number AND agency = given.agency LIMIT 1) c`);
    return new Map(claims.map((claim) => [keyOf(claim), claim]));
  }
}

const alreadyEntered = ({ id, agency, documentNumber }: Claim) =>
  conflict(
    'reference_conflict',
    `documentNumber: agency ${agency} already has a claim ${documentNumber} with other content. Use a new number.`,
    { id },
  );
