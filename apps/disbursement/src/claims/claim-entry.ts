import { confinedTo, requireActsFor } from '@fisc/access';
import { sql } from '@fisc/database';
import { againstRule, conflict, forbidden, orProblem, Problem } from '@fisc/problems';
import { Settings } from '@fisc/settings';
import { Vault } from '@fisc/vault';
import { Answer, type Tx } from '@fisc/write-path';
import { Injectable } from '@nestjs/common';
import { budgetTerms, checkBudgetYear } from '../funds';
import { type Outcome, withoutProblems } from '../outcomes';
import { loadPayees, type PayeeWithAccounts } from '../payees';
import { type ClaimDraft, draftClaim, storeClaims } from './claim-store';
import type { Claim } from './claim.entity';
import type { NewClaim } from './claims.schemas';
import { checkPdt, checkTotal, defaultPdt, exception } from './entry-checks';
import { type InvoiceHolder, invoiceKey, liveInvoices, lockInvoices } from './invoices';

type Entered = Pick<Claim, 'id' | 'agency' | 'documentNumber' | 'contentHash'>;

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
      const payee = this.check(tx, item, payees.get(item.payeeId), invoices);
      const sealedChildSupport = item.childSupport ? this.vault.seal(JSON.stringify(item.childSupport)) : null;
      const draft = draftClaim(tx, item, payee, { contentHash, sealedChildSupport });
      drafts.push(draft);
      known.set(keyOf(draft), draft);
      for (const key of invoiceKeysOf(draft, draft.vendorNumber)) invoices.set(key, draft);
      return new Answer(201, draft.id);
    };
    const outcomes = items.map((item) => (item instanceof Problem ? item : orProblem(() => enterOne(item))));

    await storeClaims(tx, 'create', drafts);
    return outcomes;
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

  private async known(tx: Tx, items: readonly NewClaim[]): Promise<Map<string, Entered>> {
    const claims = await tx.rows<Entered>(sql`
      SELECT c.* FROM unnest(${items.map((item) => item.documentNumber)}::text[], ${items.map((item) => item.agency)}::text[]) given (number, agency),
        LATERAL (SELECT * FROM claims WHERE document_number = given.number AND agency = given.agency LIMIT 1) c`);
    return new Map(claims.map((claim) => [keyOf(claim), claim]));
  }
}

const alreadyEntered = ({ id, agency, documentNumber }: Entered) =>
  conflict(
    'reference_conflict',
    `documentNumber: agency ${agency} already has a claim ${documentNumber} with other content. Use a new number.`,
    { id },
  );
