import { openPayrollOffice } from './payroll-office';

/** An office whose ACH files wait for a second person, with one step to each kind of record. */
export async function openApprovingOffice() {
  const office = await openPayrollOffice({ env: { FISC_ACH_NEEDS_RELEASE: 'true' } });
  const { bfc, bfc2 } = office;
  return {
    office,
    waitingFor: async (user) => (await user.list('/v1/ops/disbursement/approvals')).map(({ id }) => id),
    enterClaim: async (changes = {}, user = bfc) =>
      user.post('/v1/claims', office.claimBody(await office.readyPayee(), [5000], changes)),
    enterRun: async () => bfc.post('/v1/payroll-runs', office.runBody([office.item(await office.employee(), 9000)])),
    warrant: async () => office.pay(await office.readyPayee(), 5000, { pdt: 'R' }),

    /** The payment, once its file is released and sent. */
    async achPayment(payee?) {
      const payment = await office.pay(payee ?? (await office.readyPayee()), 5000);
      for (const { id } of await bfc.list('/v1/ach-files?status=held')) await bfc2.post(`/v1/ach-files/${id}/release`);
      await office.settle();
      return payment;
    },
  };
}
