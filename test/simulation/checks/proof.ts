import { requireNone, requireSame } from '../mismatch';
import { centsOf } from '../model/amounts';
import { isStated } from '../model/bank';
import { addDays } from '../model/calendar';
import { WHY } from '../world';

const SERVICES = ['settlement', 'spi', 'disbursement', 'reconciliation'];
const BUSINESS_ALERTS = [
  ...['chargeback_received', 'chargeback_exceeds_payment', 'payments_unallocated'],
  ...['prenote_failed', 'reviews_open', 'payment_returned', 'reversal_notice_due', 'reversal_failed', 'second_credit'],
  ...['positive_pay_defaulted', 'void_warrant_paid'],
];

/** On a starved machine a poll can miss a turn, which the next one makes good. */
const isFailing = ({ failures, nextRunAt }) => failures >= (nextRunAt ? 1 : 3);

export async function checkNothingStuck({ fisc }) {
  for (const service of SERVICES) {
    const parked = await fisc.admin.list(`/v1/ops/${service}/parked-events`);
    requireNone(
      'no event is parked',
      parked.map(({ type, error }) => `${service} parked ${type}: ${error}`),
    );
    const { data: jobs } = await fisc.admin.get(`/v1/ops/${service}/jobs`);
    requireNone(
      'no job fails',
      jobs.filter(isFailing).map(({ name, lastError }) => `${service} ${name}: ${lastError}`),
    );
  }
}

/** The proof must be out by exactly the charges that nobody has explained, and then staff explain them. */
async function explainCharges(world) {
  const { fisc, today } = world;
  const stated = world.bankCharges.filter(({ day }) => isStated(day, today));
  const open = await fisc.bfc.list('/v1/bank-lines?status=open');
  requireSame(
    "only the bank's charges are unmatched",
    open.map(({ day, amountCents }) => `${day} ${amountCents}`),
    stated.map(({ day, cents }) => `${day} ${-cents}`),
  );
  if (stated.length === 0) return;
  const { checks } = await fisc.auditor.get(`/v1/proofs/${today}`);
  const { differenceCents } = checks.find(({ name }) => name === 'bank_lines');
  requireSame('the proof shows an unexplained charge', [differenceCents], [centsOf(stated)]);
  for (const { id } of open) await fisc.bfc.post(`/v1/bank-lines/${id}/explain`, WHY);
  world.bankCharges = world.bankCharges.filter((charge) => !stated.includes(charge));
}

/** For each day from `since` to today. */
export async function checkProofs(world, since) {
  await explainCharges(world);
  for (let day = since; day <= world.today; day = addDays(day, 1)) {
    const { balanced, checks } = await world.fisc.auditor.get(`/v1/proofs/${day}`);
    const faults = checks.flatMap(({ name, items }) =>
      items.map(({ description }) => `${day} ${name}: ${description}`),
    );
    requireNone('the daily proof balances', balanced ? faults : [`${day} is not balanced`, ...faults]);
    world.note('proof balanced', day);
  }
}

/** What a delay raised must have closed by itself. The alerts that stay are those that the business itself causes. */
export async function checkAlertsEnded({ fisc }) {
  const open = await fisc.bfc.list('/v1/alerts?status=open');
  requireNone(
    'an alert closes with its cause',
    open.filter(({ code }) => !BUSINESS_ALERTS.includes(code)).map(({ code, message }) => `${code}: ${message}`),
  );
}
