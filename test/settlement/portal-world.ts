import { alertsRaised } from '@fisc/contracts';
import { startFisc } from '../support/fisc';
import { enterApproved } from '../support/steps';

export const byFund = (allocations) => allocations.map(({ fund, amountCents }) => [fund, amountCents]);
export const at = (day, time = '10:00:00') => `${day}T${time}-06:00`;
export const linesOf = (...pairs) => pairs.map(([chargeId, amountCents]) => ({ chargeId: `${chargeId}`, amountCents }));

let references = 0;
export const newReference = () => `REF-${++references}`;

/** Plays BFC, the portal and an agency around a running settlement service. */
export function portalWorld(fisc) {
  const enter = (path, row) => enterApproved(fisc, path, { effectiveFrom: '2026-07-01', ...row });
  const distribute = (itemType, lines, more = {}) =>
    enter('/v1/fund-distributions', {
      agency: '848',
      itemType,
      lines: lines.map((line) => ({ revenueSource: '41415', ...line })),
      ...more,
    });
  const charge = (chargeId, itemType, amountCents?, more = {}) =>
    enter('/v1/charges', {
      chargeId,
      division: 'BOA',
      itemType,
      description: `Item ${chargeId}`,
      amountCents,
      ...more,
    });
  const paymentOf = (lines, more = {}) => ({
    reference: newReference(),
    division: 'BOA',
    method: 'visa',
    paidAt: fisc.sandbox.clock.now().toISOString(),
    lines,
    ...more,
  });

  return {
    enter,
    distribute,
    charge,
    paymentOf,
    pay: (lines, more?) => fisc.portal.post('/v1/payments', paymentOf(lines, more)),
    refund: (payment, lines) =>
      fisc.agency.post(`/v1/payments/${payment.id}/refunds`, { reference: newReference(), lines }),
    chargeBack: (payment, amountCents, settlementDay) =>
      fisc.portal.post('/v1/chargebacks', {
        reference: newReference(),
        paymentId: payment.id,
        amountCents,
        settlementDay,
      }),
    chargeFee: (amountCents, settlementDay, stream = 'card') =>
      fisc.portal.post('/v1/processing-fees', { reference: newReference(), stream, settlementDay, amountCents }),
    transfersOf: (day) => fisc.bfc.list(`/v1/transfers?settlementDay=${day}`),
    documentsOf: (transfer) => fisc.bfc.list(`/v1/cc-documents?transferId=${transfer.id}`),
    alertsOn: async (id, contracts = alertsRaised) =>
      (await fisc.events(contracts.get('settlement'))).filter(({ subjectId }) => subjectId === id),
    show: ({ id }) => fisc.auditor.get(`/v1/payments/${id}`),
    report: (name, from, to = from, more = '', user = fisc.bfc) =>
      user.get(`/v1/settlement-reports/${name}?from=${from}&to=${to}${more}`),
    proof: async (date) => (await fisc.auditor.get(`/v1/ops/settlement/proof?date=${date}`)).checks,

    /** Charges 1 to 6 are the Board of Architecture's. The payer sets 7 ($5, then the rest) and 8 (halves). */
    async enterArchitecture() {
      const methods = ['visa', 'mastercard', 'echeck'];
      const chargebackEmail = 'chargebacks@boa.example';
      await fisc.bfc.post('/v1/divisions', {
        code: 'BOA',
        agency: '848',
        name: 'Architecture',
        methods,
        chargebackEmail,
      });
      await distribute('1', [{ fund: '3848', subRevenue: '1E', percent: '100' }]);
      await distribute('2', [{ fund: '3848', subRevenue: '1A', percent: '100' }]);
      await distribute('7', [
        { fund: '1001', fixedCents: 500 },
        { fund: '1002', percent: '100' },
      ]);
      await distribute('8', [
        { fund: '2001', percent: '50' },
        { fund: '2002', percent: '50' },
      ]);
      for (const [id, itemType, amount, fee] of [
        [1, '1', 6000, 300],
        [3, '2', 20000, 700],
        [5, '2', 25000, 700],
      ]) {
        await charge(`${id + 1}`, '888', fee);
        await charge(`${id}`, itemType, amount, { feeChargeId: `${id + 1}` });
      }
      await charge('7', '7');
      await charge('8', '8');
    },
  };
}

/** Settlement with the Board of Architecture's tables entered. */
export async function openPortal(options = {}) {
  const fisc = await startFisc({ services: ['settlement'], bank: 'manual', ...options });
  const world = portalWorld(fisc);
  await world.enterArchitecture();
  return { fisc, world };
}
