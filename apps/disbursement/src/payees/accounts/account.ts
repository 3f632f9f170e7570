import type { IsoDate } from '@fisc/calendar';
import { groupBy, type Session, sql } from '@fisc/database';
import type { Cents } from '@fisc/money';
import type { AccountType } from '@fisc/nacha';
import { maskAccount } from '@fisc/text';
import type { Vault } from '@fisc/vault';
import type { Payee, PayeeKind } from '../payee.entity';

export const PRENOTE_STATUSES = ['due', 'in_file', 'sent', 'rejected', 'returned', 'waived'] as const;
export type PrenoteStatus = (typeof PRENOTE_STATUSES)[number];
export type Holder = 'business' | 'consumer';
export type SecCode = 'CTX' | 'PPD' | 'CCD';

/** A row of `payee_accounts`. It is no entity, so that its sealed number stays out of the audit log. */
export interface Account {
  id: string;
  payeeId: string;
  position: number;
  routingNumber: string;
  sealedNumber: string;
  maskedNumber: string;
  fingerprint: string;
  type: AccountType;
  holder: Holder;
  /** Null for the account that takes the rest. */
  fixedCents: Cents | null;
  authorization: { reference: string; signedOn: IsoDate } | null;
  entryName: string | null;
  entryIdentification: string | null;
  prenoteStatus: PrenoteStatus;
  prenoteEntryId: string | null;
  prenotePassesOn: IsoDate | null;
}

export interface PayeeWithAccounts extends Payee {
  accounts: Account[];
}

/** On `payee_accounts a` and `payees p`: a payment that was issued to this account must no longer go to it. */
export const IS_UNPAYABLE = sql`(a.removed_on IS NOT NULL OR p.held_by IS NOT NULL OR p.ach_status <> 'approved')`;

export const sealNumber = (vault: Vault, accountNumber: string) => ({
  sealedNumber: vault.seal(accountNumber),
  maskedNumber: maskAccount(accountNumber),
  fingerprint: vault.accountFingerprint(accountNumber),
});

export function secCodeOf(kind: PayeeKind, holder: Holder): SecCode {
  if (holder === 'consumer') return 'PPD';
  return kind === 'child_support' ? 'CCD' : 'CTX';
}

const accountsOf = (session: Session, payeeIds: string[]) =>
  session.rows<Account>(sql`
    SELECT * FROM payee_accounts WHERE payee_id = ANY(${payeeIds}) AND removed_on IS NULL ORDER BY payee_id, position`);

function attach<P extends Payee>(payees: readonly P[], accounts: Account[]): (P & PayeeWithAccounts)[] {
  const byPayee = groupBy(accounts, (account) => account.payeeId);
  return payees.map((payee) => Object.assign(payee, { accounts: byPayee.get(payee.id) ?? [] }));
}

export async function withAccounts<P extends Payee>(
  session: Session,
  payees: readonly P[],
): Promise<(P & PayeeWithAccounts)[]> {
  return attach(
    payees,
    await accountsOf(
      session,
      payees.map(({ id }) => id),
    ),
  );
}

export async function withOwnAccounts(session: Session, payee: Payee): Promise<PayeeWithAccounts> {
  return (await withAccounts(session, [payee]))[0] as PayeeWithAccounts;
}

export async function loadPayees(session: Session, ids: Iterable<string>): Promise<Map<string, PayeeWithAccounts>> {
  const distinct = [...new Set(ids)];
  const [payees, accounts] = await Promise.all([
    session.rows<Payee>(sql`SELECT * FROM payees WHERE id = ANY(${distinct})`),
    accountsOf(session, distinct),
  ]);
  return new Map(attach(payees, accounts).map((payee) => [payee.id, payee]));
}
