import { join, relative } from 'node:path';
import { formatDollars as dollars } from '@fisc/money';
import { type Disbursement, paymentOf } from './money-out';
import { payrollSummary } from './payroll';
import type { Stage } from './stage';

interface Transfer {
  id: string;
  status: string;
  netCents: number;
  bankAmountCents: number;
}

const count = (items: unknown[], noun: string) => `${items.length} ${noun}${items.length === 1 ? '' : 's'}`;
const total = <T>(items: T[], centsOf: (item: T) => number) =>
  dollars(items.reduce((sum, item) => sum + centsOf(item), 0));

async function moneyIn({ auditor, dates }: Stage, pathOf: (...parts: string[]) => string) {
  const payments = await auditor.list<{ totalCents: number }>('/v1/payments');
  const [refunds, chargebacks] = [await auditor.list('/v1/refunds'), await auditor.list('/v1/chargebacks')];
  const closes = await auditor.list<{ outcome: string; activityCents: number }>('/v1/settlement-closes');
  const carried = closes.filter(({ outcome, activityCents }) => outcome === 'carried' && activityCents !== 0);
  const transfers = await auditor.list<Transfer>('/v1/transfers');
  const monday = await auditor.first<Transfer>(`/v1/transfers?stream=card&settlementDay=${dates.day('2027-01-04')}`);
  const documents = await auditor.list<{ id: string; status: string }>(`/v1/cc-documents?transferId=${monday.id}`);
  const file = await auditor.first<{ name: string }>(`/v1/saas-files?kind=documents&documentId=${documents[0]?.id}`);
  const matched = transfers.filter(({ status }) => status === 'matched');
  return [
    `Settled     ${count(payments, 'payment')} of ${total(payments, (payment) => payment.totalCents)}, ${count(refunds, 'refund')}, ${count(chargebacks, 'chargeback')}; ${count(carried, 'day')} carried under $10`,
    `Matched     ${matched.length} of ${count(transfers, 'transfer')} on the bank's statements; Monday's cards net ${dollars(monday.netCents)}, bank ${dollars(monday.bankAmountCents)}`,
    `Documented  Monday's ${count(documents, 'CC document')}, ${documents[0]?.status}: ${pathOf('saas', file.name)}`,
  ];
}

async function moneyOut(stage: Stage, pathOf: (...parts: string[]) => string) {
  const { auditor } = stage;
  const first = await paymentOf(stage, 'C0000001');
  const file = await auditor.get<{ name: string }>(`/v1/ach-files/${first.fileId}`);
  const ach = await auditor.list<Disbursement>('/v1/disbursements?method=ach');
  const warrants = await auditor.list<Disbursement>('/v1/disbursements?method=warrant');
  const having = (wanted: string) => ach.filter(({ status }) => status === wanted).length;
  const corrections = await auditor.list('/v1/corrections');
  return [
    `Paid        ${dollars(first.amountCents)} by CTX to ${first.payeeName}: ${pathOf('bank', 'to-bank', file.name)}`,
    `Issued      ${count(ach, 'ACH payment')} and ${count(warrants, 'warrant')}; ${having('returned')} returned, ${having('reversed')} reversed, ${count(corrections, 'account')} corrected`,
  ];
}

async function proof({ auditor, dates }: Stage) {
  const day = dates.day('2027-01-07');
  const { balanced } = await auditor.get<{ balanced: boolean }>(`/v1/proofs/${day}`);
  const exceptions = await auditor.list('/v1/positive-pay-exceptions?status=open');
  return `Proved      ${day} ${balanced ? 'balances to the cent' : 'does not balance'}; left for you: ${count(exceptions, 'positive-pay exception')}`;
}

/** What the week came to, as the API tells it. */
export async function summarize(stage: Stage, folder: string): Promise<string[]> {
  const nearby = relative('.', folder);
  const pathOf = (...parts: string[]) => join(nearby.startsWith('..') ? folder : nearby, ...parts);
  return [
    ...(await moneyIn(stage, pathOf)),
    ...(await moneyOut(stage, pathOf)),
    await payrollSummary(stage),
    await proof(stage),
  ];
}
