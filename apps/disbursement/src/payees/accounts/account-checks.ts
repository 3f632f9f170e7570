import { isRoutingNumber } from '@fisc/nacha';
import { againstRule, malformed, type Problem } from '@fisc/problems';
import type { PayeeKind } from '../payee.entity';
import type { AccountChange, NewAccount } from '../payees.schemas';
import type { Holder } from './account';

export type GivenAccount = NewAccount & { holder: Holder };

/** The accounts of a request, however it gave them, with their defaults. */
export function givenAccounts(
  kind: PayeeKind,
  { bankAccount, bankAccounts, authorization }: AccountChange,
): GivenAccount[] {
  return (bankAccounts ?? (bankAccount ? [bankAccount] : [])).map((account) => ({
    ...account,
    holder: account.holder ?? (kind === 'employee' ? 'consumer' : 'business'),
    authorization: account.authorization ?? authorization,
  }));
}

export function accountsProblem(kind: PayeeKind, change: AccountChange): Problem | undefined {
  if (change.bankAccount && change.bankAccounts) {
    return malformed([{ field: 'bankAccounts', message: 'cannot be given together with bankAccount' }]);
  }
  const accounts = givenAccounts(kind, change);
  if (accounts.length > 1 && kind !== 'employee') {
    return againstRule('split_not_allowed', "bankAccounts: only an employee's pay can be split. Give one account.");
  }
  for (const [i, { routingNumber, holder, fixedCents }] of accounts.entries()) {
    const place = change.bankAccount ? 'bankAccount' : `bankAccounts[${i}]`;
    if (!isRoutingNumber(routingNumber)) {
      const advice = 'Ask the payee for the number on a voided check.';
      return againstRule(
        'bad_routing_number',
        `${place}.routingNumber: ${routingNumber} fails its check digit. ${advice}`,
      );
    }
    if (kind === 'employee' && holder === 'business') {
      return againstRule('not_a_consumer_account', `${place}.holder: an employee is paid into a consumer account.`);
    }
    if ((fixedCents === undefined) !== (i === accounts.length - 1)) {
      const rule = 'every account needs a fixed amount except the last, which takes the rest.';
      return againstRule('bad_split', `${place}.fixedCents: ${rule}`);
    }
  }
  return undefined;
}
