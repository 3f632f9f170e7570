import type { Scene, Stage } from './stage';

async function enterTables({ bfc, bfc2, file }: Stage) {
  const { importId } = await bfc.post<{ importId: string }>('/v1/portal-mapping', file('portal-mapping.csv'));
  await bfc2.post('/v1/table-changes/approve', { importId });
}

const takePayments =
  (weekday: string) =>
  ({ portal, json }: Stage) =>
    portal.post('/v1/payments/batch', json(`payments/${weekday}.json`));

const takeProcessingFees =
  (day: string) =>
  async ({ portal, json, dates }: Stage) => {
    for (const fee of json<{ settlementDay: string }[]>('processing-fees.json'))
      if (fee.settlementDay === dates.day(day)) await portal.post('/v1/processing-fees', fee);
  };

async function refund({ bfc }: Stage) {
  const { id } = await bfc.first('/v1/payments?reference=PARK-3001');
  const lines = [{ chargeId: '101', amountCents: 2000 }];
  await bfc.post(`/v1/payments/${id}/refunds`, { reference: 'PARK-3001-R', lines, reason: 'One license too many' });
}

async function chargeBack({ bfc, portal, dates }: Stage) {
  const { id: paymentId } = await bfc.first('/v1/payments?reference=BOA-1001');
  const settlementDay = dates.day('2027-01-06');
  await portal.post('/v1/chargebacks', { reference: 'BOA-1001-C', paymentId, amountCents: 6300, settlementDay });
}

async function approveMatchedDeposits({ bfc }: Stage) {
  for (const { id: transferId } of await bfc.list('/v1/transfers?status=matched')) {
    const waiting = await bfc.list(`/v1/cc-documents?transferId=${transferId}&status=suspended`);
    if (waiting.length > 0) await bfc.post('/v1/cc-documents/approve', { transferId });
  }
}

/** Wednesday's deposits and an unallocated payment are left for the user. */
export const MONEY_IN: Scene[] = [
  { at: '2026-12-18T09:00', act: enterTables },
  { at: '2027-01-04T17:00', act: takePayments('monday') },
  { at: '2027-01-05T09:00', act: takeProcessingFees('2027-01-04') },
  { at: '2027-01-05T17:00', act: takePayments('tuesday') },
  { at: '2027-01-06T09:00', act: takeProcessingFees('2027-01-05') },
  { at: '2027-01-06T09:00', act: refund },
  { at: '2027-01-06T17:00', act: takePayments('wednesday') },
  { at: '2027-01-07T09:00', act: takeProcessingFees('2027-01-06') },
  { at: '2027-01-07T09:00', act: chargeBack },
  { at: '2027-01-07T09:00', act: approveMatchedDeposits },
  { at: '2027-01-07T17:00', act: takePayments('thursday') },
  { at: '2027-01-08T09:00', act: takeProcessingFees('2027-01-07') },
  { at: '2027-01-08T09:00', act: approveMatchedDeposits },
  { at: '2027-01-08T17:00', act: takePayments('friday') },
];
