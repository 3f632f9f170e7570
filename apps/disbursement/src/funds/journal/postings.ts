import type { Settings } from '@fisc/settings';

type Chart = Settings['journal'];
type Code = keyof Chart & `${string}Code`;
type Account = Exclude<keyof Chart, Code>;

interface Posting {
  debits: Account[];
  credits: Account[];
  code?: Code;
}

const posting = (debit: Account, credit: Account): Posting => ({ debits: [debit], credits: [credit] });
const undo = ({ debits, credits }: Posting): Posting => ({ debits: credits, credits: debits });
const issue = (outstanding: Account): Posting => ({
  debits: ['cashExpenditure', 'claimsPayable'],
  credits: ['accruedExpenditure', outstanding],
});

const accrue = posting('accruedExpenditure', 'claimsPayable');
const redeem = posting('achOutstanding', 'cash');
const comeBack = posting('returnedItems', 'cashExpenditure');
const comeBackTwice = posting('returnedItems', 'unappliedCredits');
const toAgency = posting('cash', 'returnedItems');
const voidWarrant = posting('warrantsOutstanding', 'cashExpenditure');

export const POSTINGS = {
  claim_released: { ...accrue, code: 'releaseCode' },
  claim_withdrawn: undo(accrue),
  ach_issued: { ...issue('achOutstanding'), code: 'issueCode' },
  ach_paid: { ...redeem, code: 'redemptionCode' },
  ach_never_settled: undo(redeem),
  ach_rejected: undo(issue('achOutstanding')),
  rejected_payment_cancelled: undo(accrue),
  returned: comeBack,
  reversed: comeBack,
  reversal_returned: undo(comeBack),
  second_credit: comeBackTwice,
  second_credit_returned: undo(comeBackTwice),
  cash_to_agency: toAgency,
  cash_from_agency: undo(toAgency),
  accrued_for_reissue: accrue,
  warrant_issued: issue('warrantsOutstanding'),
  warrant_carried_over: undo(voidWarrant),
  warrant_paid: posting('warrantsOutstanding', 'cash'),
  warrant_returned: posting('cash', 'warrantsOutstanding'),
  warrant_voided: voidWarrant,
  warrant_reinstated: undo(voidWarrant),
} satisfies Record<string, Posting>;

export type JournalEvent = keyof typeof POSTINGS;
export const JOURNAL_EVENTS = Object.keys(POSTINGS) as [JournalEvent, ...JournalEvent[]];

/** A fund can spend its cash less what is outstanding. */
const SPENDABLE: Account[] = ['cash', 'achOutstanding', 'warrantsOutstanding'];
const countSpendable = (accounts: Account[]) => accounts.filter((account) => SPENDABLE.includes(account)).length;

/** An event's accounts in the site's chart, and whether it adds to (1) or takes from (-1) what a fund can spend. */
export function postingOf(event: JournalEvent, chart: Chart) {
  const { debits, credits, code }: Posting = POSTINGS[event];
  return {
    debits: debits.map((account) => chart[account]),
    credits: credits.map((account) => chart[account]),
    transactionCode: code ? chart[code] : null,
    // A loaded balance already allows for what an older system has outstanding.
    cashEffect: event === 'warrant_carried_over' ? 0 : countSpendable(debits) - countSpendable(credits),
  };
}

export const accountNames = (chart: Chart): Record<string, string> => ({
  [chart.cash]: 'Cash with Treasurer',
  [chart.returnedItems]: 'Returned item clearing',
  [chart.warrantsOutstanding]: 'Warrants outstanding',
  [chart.achOutstanding]: 'ACH outstanding',
  [chart.claimsPayable]: 'Claims payable',
  [chart.unappliedCredits]: 'Unapplied credits',
  [chart.cashExpenditure]: 'Cash expenditure',
  [chart.accruedExpenditure]: 'Accrued expenditure',
});
