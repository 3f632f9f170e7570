import { enterApproved, moveClock } from '../../support/steps';

/** Made-up numbers that occur nowhere else: as entered, as changed by staff, and as corrected by the bank. */
export const ACCOUNTS = {
  entered: '7391550284',
  changed: '6482019375',
  corrected: '5573902816',
  returned: '9046183527',
};

/** Two agencies with the same business. `mark` is in all of an agency's text, and its fund and amounts are its own. */
export const OWN = { agency: '848', mark: 'OWNMARK', fund: '3848', chargeId: '848001', cents: 61_731 };
export const OTHER = { agency: '838', mark: 'OTHERMARK', fund: '7838', chargeId: '838001', cents: 94_257 };
const AGENCIES = [OWN, OTHER];

export const accountOf = (accountNumber) => ({ routingNumber: '011000015', accountNumber, type: 'checking' });

export const payeeOf = (number, accountNumber?) => ({
  vendorNumber: `V000000000${number}`,
  mailCode: '000',
  name: `Sample Supply ${number}`,
  kind: 'vendor',
  bankAccount: accountNumber && accountOf(accountNumber),
});

/** The steps of a life, through the API alone. It starts on Monday 2027-01-04, with a bank that answers. */
export function lifeOf(api) {
  const moveTo = (time) => moveClock(api, `2027-${time}:00-06:00`);
  let claims = 0;

  async function takePayments({ agency, mark, fund, chargeId, cents }) {
    const dated = { itemType: '1', effectiveFrom: '2027-01-01' };
    await api.bfc.post('/v1/divisions', { code: mark, agency, name: mark, methods: ['visa'] });
    const shares = [{ fund, revenueSource: '41415', percent: '100' }];
    await enterApproved(api, '/v1/fund-distributions', { ...dated, agency, lines: shares });
    await enterApproved(api, '/v1/charges', { ...dated, chargeId, division: mark, description: mark });
    const lines = [{ chargeId, amountCents: cents, itemKey: mark }];
    const payment = { division: mark, method: 'visa', paidAt: '2027-01-04T07:00:00-06:00', lines };
    const { id } = await api.portal.post('/v1/payments', { ...payment, reference: `${mark}-1` });
    await api.portal.post('/v1/payments', { ...payment, reference: `${mark}-2`, method: 'amex' });
    await api.bfc.post(`/v1/payments/${id}/refunds`, { reference: mark, lines: [{ chargeId, amountCents: 100 }] });
    const chargeback = { reference: mark, paymentId: id, amountCents: 200, settlementDay: '2027-01-04' };
    await api.portal.post('/v1/chargebacks', chargeback);
  }

  async function release({ agency, mark, fund, cents }, payee, pdt) {
    const number = `${mark}-${(claims += 1)}`;
    const lines = [{ fund, object: '61690', amountCents: cents, invoiceNumber: number }];
    const claim = { agency, documentNumber: number, payeeId: payee.id, pdt, totalCents: cents, lines };
    return api.bfc2.post(`/v1/claims/${(await api.bfc.post('/v1/claims', claim)).id}/release`);
  }

  /** A draft and a final run for each agency. */
  async function enterPayroll() {
    const { vendorNumber, mailCode } = await api.banking.post('/v1/payees', { ...payeeOf(3), kind: 'employee' });
    for (const { agency, mark, fund, cents } of AGENCIES) {
      const items = [{ vendorNumber, mailCode, fund, object: '6010', amountCents: cents }];
      const run = { agency, payDate: '2027-01-25', controlTotalCents: cents, items };
      const { id } = await api.bfc.post('/v1/payroll-runs', { ...run, reference: `${mark}-FINAL` });
      await api.bfc2.post(`/v1/payroll-runs/${id}/finalize`);
      await api.bfc.post('/v1/payroll-runs', { ...run, reference: `${mark}-DRAFT`, type: 'travel' });
    }
  }

  const paymentsTo = (payee) => api.bfc.list(`/v1/disbursements?payeeId=${payee.id}`);

  /** Until the afternoon of January 19, when the money that came in is matched and two vendors take ACH. */
  async function begin() {
    for (const agency of AGENCIES) await takePayments(agency);
    const vendors = [
      await api.banking.post('/v1/payees', payeeOf(1, ACCOUNTS.entered)),
      await api.banking.post('/v1/payees', payeeOf(2, ACCOUNTS.returned)),
    ];
    await api.banking.post(`/v1/payees/${vendors[0].id}/change-account`, { bankAccount: accountOf(ACCOUNTS.changed) });
    await moveTo('01-19T12:00');
    for (const { id } of vendors) await api.banking2.post(`/v1/payees/${id}/approve`);
    for (const { id } of await api.bfc.list('/v1/cc-documents')) await api.bfc.post(`/v1/cc-documents/${id}/approve`);
    return vendors;
  }

  /** Both agencies pay one vendor by ACH and by warrant. One payment returns, one is corrected, and two are reversed. */
  async function live() {
    const [shared, closed] = await begin();
    await release(OWN, shared, 'D');
    await release(OTHER, closed, 'D');
    await moveTo('01-20T09:00');
    await api.banking.post(`/v1/payees/${shared.id}/confirm`);
    const [[first], [returned]] = [await paymentsTo(shared), await paymentsTo(closed)];
    await api.admin.post('/v1/sandbox/bank/returns', { traceNumber: returned.traceNumber, code: 'R02' });
    const correction = { traceNumber: first.traceNumber, code: 'C01', accountNumber: ACCOUNTS.corrected };
    await api.admin.post('/v1/sandbox/bank/corrections', correction);
    for (const agency of AGENCIES) for (const pdt of ['D', 'R', 'R']) await release(agency, shared, pdt);
    await enterPayroll();
    await moveTo('01-22T09:00');

    const payments = await paymentsTo(shared);
    for (const { agency, mark, cents } of AGENCIES) {
      const own = (method) => payments.filter((payment) => payment.agency === agency && payment.method === method);
      const [altered, lost] = own('warrant');
      await api.bfc.post(`/v1/disbursements/${own('ach')[0].id}/reversals`, { reason: 'duplicate' });
      await api.bfc.post(`/v1/disbursements/${lost.id}/reissue`, { reason: `${mark} lost in the mail` });
      await api.admin.post('/v1/sandbox/bank/warrants', { warrantNumber: altered.number, amountCents: cents + 1 });
    }
    await moveTo('01-25T09:00');
    return { shared, closed };
  }

  return { moveTo, release, begin, live };
}
