import { requireNone, requireSame } from '../mismatch';
import { sum } from '../model/amounts';
import { addDays } from '../model/calendar';
import { trialBalance } from '../model/journal';
import { WARRANT_LIFE_DAYS } from '../model/money-out';

/** A delayed event makes a reissue later than the model's, so the model takes its date. None may be early. */
function followReissues(world, found) {
  for (const warrant of world.moneyOut.payments.filter(({ id }) => !id)) {
    const twin = found.find(({ reissueOf }) => reissueOf === warrant.original.id);
    if (!twin) continue;
    const { id, number, issuedOn } = twin;
    const fault = `${number} was issued on ${issuedOn}, and was due on ${warrant.issuedOn}`;
    requireNone('a reissue waits until its original cannot be paid', issuedOn < warrant.issuedOn ? [fault] : []);
    Object.assign(warrant, { id, number, issuedOn, expiresOn: addDays(issuedOn, WARRANT_LIFE_DAYS) });
    world.note('reissued warrant', number);
  }
}

export async function compareMoneyOut(world) {
  const { fisc, moneyOut } = world;
  const found = await fisc.auditor.list('/v1/disbursements');
  followReissues(world, found);
  const lineOf = ({ number, method, status, issuedOn, settlesOn, expiresOn }, cents) =>
    [number, method, cents, status, issuedOn, settlesOn ?? expiresOn].join(' ');
  requireSame(
    "the payments are the model's",
    found.map((payment) => lineOf(payment, payment.amountCents)),
    moneyOut.payments.map((payment) => lineOf(payment, payment.cents)),
  );

  const standingOf = ({ name, achStatus, confirmation }) => `${name} ${achStatus} ${confirmation}`;
  const payees = await fisc.auditor.list('/v1/payees');
  requireSame("the payees are the model's", payees.map(standingOf), moneyOut.payees.map(standingOf));

  const { accounts } = await fisc.auditor.get('/v1/trial-balance');
  requireSame(
    "the trial balance is the model's",
    accounts
      .filter(({ balanceCents }) => balanceCents !== 0)
      .map(({ fund, account, balanceCents }) => `fund ${fund}, account ${account}: ${balanceCents}`),
    trialBalance(moneyOut),
  );
}

/** This holds at every moment, whichever events are still on their way. */
export async function checkOutstanding({ fisc }) {
  const issued = await fisc.auditor.list('/v1/disbursements?status=issued');
  const { accounts } = await fisc.auditor.get('/v1/trial-balance');
  for (const [method, account] of Object.entries({ ach: '1012', warrant: '1011' })) {
    const outstanding = sum(issued.filter((each) => each.method === method).map((each) => each.amountCents));
    const credited = sum(accounts.filter((each) => each.account === account).map((each) => -each.balanceCents));
    const fault = `account ${account} has ${credited}, and ${outstanding} is issued`;
    requireNone('the journal holds what is outstanding', credited === outstanding ? [] : [fault]);
  }
}
