import { administration } from './administration';
import { ccDocumentsDesk } from './cc-documents';
import { claimsDesk, journalDesk, payCycleDesk } from './claims';
import { disbursementsDesk } from './disbursements';
import { linePayments, paymentsDesk, transfersDesk } from './payments';
import { tablesDesk } from './portal-tables';
import { filesDesk } from './files';
import { alerts, approvals, reports, search, today } from './overview';
import { type Area, isRegister, type Page, type Register } from './page';
import { payeesDesk } from './payees';
import { payrollDesk } from './payroll';
import { positivePayDesk } from './positive-pay';
import { proofDesk } from './proofs';
import { returnsDesk } from './returns';
import { statementsDesk } from './statements';

const alone = (page: Page) => ({ title: page.title, pages: [page] });

/** Every page, as the menu shows them. The router, Today and the tests all read this. */
export const AREAS: Area[] = [
  { title: '', desks: [alone(today), alone(approvals), alone(alerts), alone(reports), filesDesk] },
  { title: 'Money in', desks: [ccDocumentsDesk, paymentsDesk, transfersDesk, tablesDesk] },
  { title: 'Money out', desks: [claimsDesk, payeesDesk, payrollDesk, payCycleDesk, disbursementsDesk, journalDesk] },
  { title: 'Bank', desks: [proofDesk, statementsDesk, positivePayDesk, returnsDesk] },
  administration,
];

export const PAGES: Page[] = [
  ...AREAS.flatMap(({ desks }) => desks).flatMap(({ pages }) => pages),
  search,
  linePayments,
];
export const REGISTERS: Register[] = PAGES.filter(isRegister);

export const registerAt = (path: string): Register | undefined => REGISTERS.find((register) => register.path === path);
