import { totalsOf } from './amounts';

const [CASH, RETURNED_ITEMS, WARRANTS_OUT, ACH_OUT] = ['0070', '0583', '1011', '1012'];
const [PAYABLE, SECOND_CREDITS, SPENT, ACCRUED] = ['1211', '1290', '3500', '3501'];

/** What is left of a payment's postings, as pairs of a debit and a credit. It depends on no order of events. */
function pairsOf({ method, status, reversal, isCashWithAgency }) {
  if (status === 'issued') return [[SPENT, method === 'ach' ? ACH_OUT : WARRANTS_OUT]];
  if (status === 'paid' || status === 'reversing') return [[SPENT, CASH]];
  if (method === 'warrant') return [];
  const cameBackTwice = status === 'returned' && reversal?.status === 'completed';
  return [
    ...(isCashWithAgency ? [] : [[RETURNED_ITEMS, CASH]]),
    ...(cameBackTwice ? [[RETURNED_ITEMS, SECOND_CREDITS]] : []),
  ];
}

/** Each fund's balances, debits positive. */
export function trialBalance({ unpaid, payments }) {
  const post = (lines, [debit, credit]) =>
    lines.flatMap(({ fund, cents }) => [
      { fund, account: debit, cents },
      { fund, account: credit, cents: -cents },
    ]);
  const postings = [
    ...post(unpaid, [ACCRUED, PAYABLE]),
    ...payments.flatMap((payment) => pairsOf(payment).flatMap((pair) => post(payment.lines, pair))),
  ];
  return totalsOf(postings, ({ fund, account }) => `fund ${fund}, account ${account}`);
}
