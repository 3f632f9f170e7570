import { total } from '../support/sums';
import { openPayOffice } from './pay-office';

export const CASE = { caseId: 'CASE1', ssn: '000-11-2222', name: 'SAMPLE,ONE' };

/** A pay office that also enters payroll runs. */
export async function openPayrollOffice(options = {}) {
  const office = await openPayOffice(options);
  let serial = 0;
  const payroll = {
    ...office,
    employee: (changes = {}) => office.readyPayee({ kind: 'employee', ...changes }),
    item: ({ vendorNumber, mailCode }, amountCents, changes = {}) => ({
      vendorNumber,
      mailCode,
      fund: '1000',
      object: '6010',
      amountCents,
      ...changes,
    }),
    /** By default it is due in tonight's cycle. */
    runBody: (items, changes = {}) => ({
      agency: '848',
      reference: `RUN${++serial}`,
      payDate: office.calendars().banking.add(office.today(), 2),
      controlTotalCents: total(items),
      items,
      ...changes,
    }),
    draft: (items, changes = {}) => office.agency.post('/v1/payroll-runs', payroll.runBody(items, changes)),
    finalize: ({ id }) => office.bfc.post(`/v1/payroll-runs/${id}/finalize`),
    final: async (items, changes = {}) => payroll.finalize(await payroll.draft(items, changes)),
    preview: ({ id }) => office.agency.get(`/v1/payroll-runs/${id}/preview`),
    register: async ({ id }) => (await office.agency.get(`/v1/payroll-runs/${id}/register`)).lines,
  };
  return payroll;
}
