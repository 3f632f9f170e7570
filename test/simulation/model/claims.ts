import { centsOf, groupsOf } from './amounts';

export const PDTS = ['D', 'DD', 'DT', 'DF', 'R', 'RD', 'RT', 'RF'];
export const methodOf = (pdt) => (pdt.startsWith('D') ? 'ach' : 'warrant');

/**
 * The unpaid lines that would each make one payment. The rules do not say which is a new vendor's first: here it is
 * that of the oldest claim, and then of the lowest fund.
 */
export function payableGroups(lines) {
  const combinesClaims = ({ pdt }) => ['D', 'F'].includes(pdt[1]);
  const combinesFunds = ({ pdt }) => ['T', 'F'].includes(pdt[1]);
  const bundleOf = ({ claim }) => (combinesClaims(claim) ? `${claim.agency} ${claim.payee.name} ${claim.pdt}` : claim);
  return [...groupsOf(lines, bundleOf).values()]
    .map((bundle) => bundle.toSorted((a, b) => a.fund.localeCompare(b.fund)))
    .flatMap((bundle) => [...groupsOf(bundle, ({ claim, fund }) => combinesFunds(claim) || fund).values()])
    .filter((group) => centsOf(group) > 0);
}
