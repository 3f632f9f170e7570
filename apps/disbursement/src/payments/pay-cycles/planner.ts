import type { IsoDate } from '@fisc/calendar';
import { joinByIndex, type Session } from '@fisc/database';
import { type Cents, sumBy } from '@fisc/money';
import { MAX_ENTRY_CENTS } from '@fisc/nacha';
import type { Settings } from '@fisc/settings';
import { MAX_LINES_LENGTH, remittanceLineLength } from '@fisc/x12';
import { asWarrant, isAch, type Pdt, type WaitingReason } from '../../claims';
import { availableCash } from '../../funds';
import { type Account, type PayeeWithAccounts, secCodeOf, takesAch } from '../../payees';
import { FraudWatch, type Listing } from '../reviews/fraud-watch';
import { cutPayments } from './cut-payments';
import { CyclePayees } from './cycle-payees';
import { type DueGroup, dueGroups, type DueLine } from './due-lines';
import { splitPay } from './split-pay';

/** No line's remittance is longer than 150 characters, so this many fit without being measured. */
const LINES_THAT_ALWAYS_FIT = 5000;

export interface PlannedPayment {
  /** Null for a warrant. */
  account: Account | null;
  amountCents: Cents;
  lines: DueLine[];
}

/** What a cycle does with one group. A vendor's first payment can go out while the rest of its group waits. */
export interface Plan {
  group: DueGroup;
  payee: PayeeWithAccounts;
  pdt: Pdt;
  payments: PlannedPayment[];
  waitingFor?: WaitingReason;
  listing?: Listing;
}

/** Decides group after group, and remembers what its own decisions have used up. It writes nothing. */
export class Planner {
  /** Payees whose account, being new or changed, has had its first payment in this cycle. */
  private readonly firstPaid = new Set<string>();

  constructor(
    private readonly date: IsoDate,
    private readonly cash: Map<string, Cents>,
    private readonly watch: FraudWatch,
  ) {}

  plan(group: DueGroup, stored: PayeeWithAccounts): Plan {
    const hasHadFirst = this.firstPaid.has(stored.id);
    const payee = hasHadFirst ? afterFirstPayment(stored) : stored;
    const [{ pdt: asked, payDate }] = group;
    const isReady = takesAch(payee, this.date);
    // Wages do not wait for an account.
    const pdt = !isReady && (payee.kind === 'employee' || payDate) ? asWarrant(asked) : asked;
    const wait = (waitingFor: WaitingReason, listing?: Listing): Plan => ({
      group,
      payee,
      pdt,
      payments: [],
      waitingFor,
      listing,
    });

    const netCents = sumBy(group, (line) => line.amountCents);
    if (payee.heldBy) return wait('payee_on_hold');
    if (netCents <= 0) return wait('net_not_positive');
    if (isAch(pdt) && !isReady) return wait('payee_not_approved');
    if (isAch(pdt) && payee.confirmation === 'awaiting') return wait('awaiting_confirmation');
    const listing = isAch(pdt) ? this.watch.listing(group, netCents, payee) : undefined;
    if (listing?.isWaiting) return wait('fraud_review', listing);

    const all = paymentsOf(group, netCents, payee, pdt);
    if (!all) return wait('net_not_positive');
    const isUnconfirmed = isAch(pdt) && payee.confirmation === 'new';
    const payments = isUnconfirmed ? all.slice(0, 1) : all;
    if (!this.spend(payments)) return wait('insufficient_cash');
    if (isUnconfirmed || (isAch(pdt) && payee.isAccountChanged)) this.firstPaid.add(payee.id);
    return {
      group,
      payee,
      pdt,
      payments,
      listing,
      waitingFor: payments.length < all.length ? 'awaiting_confirmation' : undefined,
    };
  }

  /** Takes the cash from every loaded fund, or from none. */
  private spend(payments: readonly PlannedPayment[]): boolean {
    const after = new Map<string, Cents>();
    for (const { fund, amountCents } of payments.flatMap((payment) => payment.lines)) {
      const available = after.get(fund) ?? this.cash.get(fund);
      if (available !== undefined) after.set(fund, available - amountCents);
    }
    if ([...after].some(([fund, left]) => left < Math.min(0, this.cash.get(fund) ?? 0))) return false;
    for (const [fund, left] of after) this.cash.set(fund, left);
    return true;
  }
}

const afterFirstPayment = (payee: PayeeWithAccounts): PayeeWithAccounts => ({
  ...payee,
  isAccountChanged: false,
  confirmation: payee.confirmation === 'new' ? 'awaiting' : payee.confirmation,
});

function paymentsOf(
  group: DueGroup,
  netCents: Cents,
  payee: PayeeWithAccounts,
  pdt: Pdt,
): PlannedPayment[] | undefined {
  const shares: Omit<PlannedPayment, 'lines'>[] = isAch(pdt)
    ? splitPay(netCents, payee.accounts)
    : [{ account: null, amountCents: netCents }];
  const carries820 = shares.some(({ account }) => account && secCodeOf(payee.kind, account.holder) === 'CTX');
  const lengthOf = carries820 && group.length > LINES_THAT_ALWAYS_FIT ? remittanceLineLength : () => 0;
  const pieces = cutPayments<DueLine, (typeof shares)[number]>(group, shares, {
    mostCents: MAX_ENTRY_CENTS,
    mostLength: MAX_LINES_LENGTH,
    lengthOf,
  });
  return pieces?.map(({ share, amountCents, lines }) => ({ account: share.account, amountCents, lines }));
}

/** The plans of a cycle on `date`, a chunk at a time. The cycle and its preview both come from here. */
export async function* planCycle(session: Session, date: IsoDate, settings: Settings): AsyncGenerator<Plan[]> {
  await joinByIndex(session);
  const planner = new Planner(
    date,
    await availableCash(session),
    await FraudWatch.load(session, settings.disbursement),
  );
  const payees = new CyclePayees(session);
  let planLast: (() => Promise<Plan[]>) | undefined;
  for await (const groups of dueGroups(session, date)) {
    // Asked for ahead of the last chunk's writes, so that this chunk is planned while the database does those.
    const loading = payees.load(groups.map(([line]) => line.payeeId));
    session.unanswered.add(loading);
    if (planLast) yield await planLast();
    planLast = async () => {
      const loaded = await loading;
      return groups.map((group, i) => planner.plan(group, loaded[i] as PayeeWithAccounts));
    };
  }
  if (planLast) yield await planLast();
}
