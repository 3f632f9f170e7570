import type { BankSettings } from '@fisc/nacha';
import { conflict } from '@fisc/problems';
import type { Settings } from '@fisc/settings';

export type BankTerms = BankSettings & { companyId: string; companyName: string };

function required(value: string | undefined, variable: string): string {
  if (value) return value;
  throw conflict(
    'not_configured',
    `An ACH file needs ${variable}. Set it to what the bank gave, and run the cycle again.`,
  );
}

/** What the servicing bank asks of a file. */
export function bankTerms({ ach, bank }: Settings): BankTerms {
  const routingNumber = required(ach.routingNumber, 'FISC_BANK_ROUTING_NUMBER');
  const companyId = required(ach.companyId, 'FISC_ACH_COMPANY_ID');
  return {
    ...ach,
    routingNumber,
    companyId,
    immediateOrigin: ach.immediateOrigin ?? companyId,
    offsetAccount: ach.balanced
      ? { routingNumber, accountNumber: required(bank.accountNumber, 'FISC_BANK_ACCOUNT'), accountType: 'checking' }
      : undefined,
  };
}
