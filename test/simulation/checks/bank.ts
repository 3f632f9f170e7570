import { requireNone, requireSame } from '../mismatch';
import { centsOf, groupsOf } from '../model/amounts';
import { isStated } from '../model/bank';

const repeatsOf = (items, keyOf) => [...groupsOf(items, keyOf)].filter(([, equal]) => equal.length > 1);

export function checkFilesOnce({ bankFolder }) {
  requireNone(
    'the bank gets each file once',
    repeatsOf(bankFolder.files('bank/to-bank'), ({ name, text }) => (name.includes('decisions') ? name : text)).map(
      ([, files]) => files.map(({ name }) => name).join(' = '),
    ),
  );
  requireNone(
    'no trace number is used twice',
    repeatsOf(bankFolder.achEntries(), ({ trace }) => trace).map(([trace]) => trace),
  );
}

/** This holds at every moment, whichever events are still on their way. */
export function checkFilesSent({ bankFolder, bank }) {
  checkFilesOnce({ bankFolder });
  const entries = bankFolder.achEntries();
  const lineOf = ({ sentOn, effectiveOn, kind, accountNumber, cents }) =>
    `${kind} of ${cents} for account ${accountNumber}, sent ${sentOn}, effective ${effectiveOn}`;
  requireSame("the ACH files have the model's entries", entries.map(lineOf), bank.achEntries.map(lineOf));
}

export function compareBank({ bankFolder, bank, moneyOut }) {
  const lineOf = ({ number, cents }) => `${number} ${cents}`;
  const warrants = moneyOut.payments.filter(({ method }) => method === 'warrant');
  const voided = warrants.filter(({ status, wasVoid }) => wasVoid || !['issued', 'paid'].includes(status));
  requireSame(
    'the bank is told of each issue once',
    bankFolder.positivePay('issues').map(lineOf),
    warrants.map(lineOf),
  );
  requireSame('the bank is told of each void once', bankFolder.positivePay('voids').map(lineOf), voided.map(lineOf));

  const statements = bankFolder.statements();
  requireSame(
    "the bank's balance is the model's",
    statements.map(({ day, closingCents }) => `${day}: ${closingCents}`),
    statements.map(({ day }) => `${day}: ${bank.closingBalance(day)}`),
  );
}

/**
 * From the bank's own files: what left for a payment and for all that replaced it, less what came back, is at most its
 * amount. One with an item that is on its way back is left for a later day.
 */
export function checkPaidOnce({ bankFolder, moneyOut, positivePay, today }) {
  const entries = bankFolder.achEntries().filter(({ kind }) => kind === 'payment');
  const invoices = entries.flatMap(({ remittance }) => remittance.match(/INV-\d+/g) ?? []);
  const moves = groupsOf(
    [
      ...bankFolder.statements().flatMap(({ lines }) => lines),
      ...entries.map(({ trace, cents }) => ({ reference: trace, cents: -cents })),
    ],
    ({ reference }) => reference,
  );
  const chainOf = (payment) => (payment ? [payment, ...chainOf(payment.reissue)] : []);
  const isComingBack = (payment) =>
    (payment.returnedOn && !isStated(payment.returnedOn, today)) ||
    positivePay.itemsOut(payment, today).some(({ status }) => status === 'open' || status === 'returned');
  const overpaid = moneyOut.payments
    .filter(({ original }) => !original)
    .map(chainOf)
    .filter((chain) => !chain.some(isComingBack))
    .flatMap((chain) => {
      const paid = -centsOf(chain.flatMap(({ traceNumber, number }) => moves.get(traceNumber ?? number) ?? []));
      return paid > chain[0].cents ? `${chain[0].number} is for ${chain[0].cents}, and the bank paid ${paid}` : [];
    });
  requireNone('nobody is paid twice', [
    ...repeatsOf(invoices, String).map(([invoice]) => `${invoice} is in two ACH payments`),
    ...overpaid,
  ]);
}
