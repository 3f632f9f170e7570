import type { EntryClass } from '../codes/sec-codes';
import { type TransactionKind, transactionKindOf } from '../codes/transaction-codes';
import { amountFault, remittanceOnlyFault, serviceClassFault } from '../entry-rules';
import { checkRoutingNumber, filled } from './header-values';
import { type EntryInput, NachaWriteError } from './inputs';

export interface BatchTerms {
  secCode: string;
  serviceClass: number;
  entryClass: EntryClass;
}

function refuseIf(field: string, fault: string | false | undefined): void {
  if (fault) throw new NachaWriteError(field, fault);
}

/** Refuses an entry that a bank would refuse, and gives the meaning of its transaction code. */
export function checkEntry(entry: EntryInput, { secCode, serviceClass, entryClass }: BatchTerms): TransactionKind {
  const kind = transactionKindOf(entry.transactionCode);
  if (!kind) throw new NachaWriteError('transaction code', `"${entry.transactionCode}" is not one that Nacha defines.`);
  const addenda = entry.addenda?.length ?? 0;
  const isAnswer = entry.return !== undefined || entry.correction !== undefined;

  checkRoutingNumber('routing number', entry.routingNumber);
  filled('account number', entry.accountNumber);
  refuseIf('name', entry.name.trim() === '' && 'It cannot be empty.');
  refuseIf(
    'amount',
    !Number.isSafeInteger(entry.amountCents) && `${entry.amountCents} is not a whole number of cents.`,
  );
  refuseIf('amount', entry.amountCents < 0 && 'It cannot be negative. The transaction code gives the direction.');
  refuseIf('amount', amountFault(entry.amountCents, kind, entryClass));
  refuseIf('transaction code', serviceClassFault(kind.direction, serviceClass));
  refuseIf('transaction code', remittanceOnlyFault(kind, entryClass, addenda));
  refuseIf(
    'transaction code',
    isAnswer !== (kind.purpose === 'return') && 'Returns and corrections, and only they, take codes such as 21 and 26.',
  );
  refuseIf(
    'SEC code',
    (entry.correction !== undefined) !== (secCode === 'COR') && 'Corrections, and only they, go in COR batches.',
  );
  refuseIf('addenda', entry.return && entry.correction && 'An entry cannot be both a return and a correction.');
  refuseIf(
    'addenda',
    isAnswer && addenda > 0 && "A return or correction does not repeat the original entry's addenda.",
  );
  refuseIf(
    'addenda',
    addenda > entryClass.maxAddenda && `A ${secCode} entry carries at most ${entryClass.maxAddenda}, not ${addenda}.`,
  );
  return kind;
}
