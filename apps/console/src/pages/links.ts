import type { Routes } from '../api/routes';
import { addressOf, type Row, textOf } from '../api/row';
import { labelOf } from '../format/words';
import { recordRoute, type Register } from './page';
import { REGISTERS } from './table';

const ID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;

/** Fields whose name is not their record's type. */
const TYPE_OF_FIELD: Record<string, string> = {
  documentId: 'cc_document',
  firstPaymentId: 'disbursement',
  reissueId: 'disbursement',
  runId: 'payroll_run',
  statementId: 'bank_statement',
};

export const recordPath = (register: Register, row: Row): string =>
  addressOf(`${register.path}/{${register.key ?? 'id'}}`, row);

/** The page of a record of that type, if there is one that the user may read. */
export function pathTo(routes: Routes, type: string, id: unknown): string | undefined {
  const register = REGISTERS.find(({ types }) => types?.includes(type));
  if (!register || !routes.read(recordRoute(register)) || !ID.test(textOf(id))) return undefined;
  return `${register.path}/${textOf(id)}`;
}

const typeOf = (field: string) =>
  TYPE_OF_FIELD[field] ?? field.replace(/Id$/, '').replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);

/** `payeeId` is named by `payeeName`, and `documentId` by `documentNumber`. */
const namerOf = (row: Row, field: string) =>
  ['Name', 'Number'].map((end) => field.replace(/Id$/, end)).find((name) => name !== field && row[name]);

export function linkOf(routes: Routes, row: Row, field: string): { to: string; text?: string } | undefined {
  const link = (to: string | undefined, text?: string) => (to ? { to, text } : undefined);
  if (field === 'paymentsPath') return link(textOf(row[field]).replace(/^\/v1/, ''), 'Payments');
  if (field === 'subjectId') return link(pathTo(routes, textOf(row.subjectType), row.subjectId), 'Open');
  if (field === 'description' && row.type) return link(pathTo(routes, textOf(row.type), row.id));
  if (field === 'number' && row.method) return link(pathTo(routes, 'disbursement', row.id));
  if (field.endsWith('Id'))
    return link(
      pathTo(routes, typeOf(field), row[field]),
      `Open the ${labelOf(field).replace(/^.(?=[a-z])/, (first) => first.toLowerCase())}`,
    );
  const idField = field.replace(/(Name|Number)$/, 'Id');
  return namerOf(row, idField) === field ? link(pathTo(routes, typeOf(idField), row[idField])) : undefined;
}

/** An id is worth showing only as a link, and only where no name stands in for it. */
export function isPlumbing(routes: Routes, row: Row, field: string): boolean {
  if (field === 'correlationId' || field === 'subjectId') return false;
  const isId = [row[field]].flat().every((value) => ID.test(textOf(value)));
  return field === 'nextCursor' || (isId && (namerOf(row, field) !== undefined || !linkOf(routes, row, field)));
}
