import type { Routes } from '../api/routes';
import { addressOf, isAboutActions, type Row, textOf } from '../api/row';
import { isDate } from '../format/time';
import { recordRoute, type Register } from './page';
import { REGISTERS } from './table';

const ID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;

/** Fields whose name is not their record's type. */
const TYPE_OF_FIELD: Record<string, string> = {
  documentId: 'cc_document',
  firstPaymentId: 'disbursement',
  reissueOf: 'disbursement',
  reissuedAs: 'disbursement',
  rebuildOf: 'ach_file',
  approvalFileId: 'saas_file',
  matchId: 'bank_match',
  runId: 'payroll_run',
  statementId: 'bank_statement',
};

const NAMED_BY: Record<string, string> = {
  claimId: 'documentNumber',
  paymentId: 'confirmationNumber',
  disbursementId: 'number',
};

export const recordPath = (register: Register, row: Row): string =>
  textOf(row.path).replace(/^\/v1/, '') || addressOf(`${register.path}/{${register.key ?? 'id'}}`, row);

export const pageOf = (routes: Routes, register: Register, row: Row): string | undefined =>
  row.path || routes.read(recordRoute(register)) ? recordPath(register, row) : undefined;

/** The page of a record of that type, if there is one that the user may read. */
export function pathTo(routes: Routes, type: string, id: unknown): string | undefined {
  const register = REGISTERS.find(({ types }) => types?.includes(type));
  const isKey = register?.key === 'date' ? isDate(textOf(id)) : ID.test(textOf(id));
  if (!register || !routes.read(recordRoute(register)) || !isKey) return undefined;
  return `${register.path}/${textOf(id)}`;
}

const typeOf = (field: string) =>
  TYPE_OF_FIELD[field] ?? field.replace(/Id$/, '').replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);

const fileTypeOf = (row: Row) =>
  'batchNumber' in row ? 'saas_file' : 'disbursementId' in row || 'secCode' in row ? 'ach_file' : 'bank_file';

/** `payeeId` is named by `payeeName`, and `documentId` by `documentNumber`. */
const namerOf = (row: Row, field: string) =>
  [field.replace(/Id$/, 'Name'), field.replace(/Id$/, 'Number'), NAMED_BY[field] ?? field].find(
    (name) => name !== field && row[name],
  );

export function linkOf(routes: Routes, row: Row, field: string): { to: string; text?: string } | undefined {
  const link = (to: string | undefined, text?: string) => (to ? { to, text } : undefined);
  if (field === 'paymentsPath') return link(textOf(row[field]).replace(/^\/v1|\/payments$/g, ''), 'Payments');

  if (field === 'subjectId') return link(pathTo(routes, textOf(row.subjectType ?? row.kind), row.subjectId), 'View');
  if (field === 'description' && row.type) return link(pathTo(routes, textOf(row.type), row.id));

  if (field.endsWith('Id') || field in TYPE_OF_FIELD)
    return link(pathTo(routes, field === 'fileId' ? fileTypeOf(row) : typeOf(field), row[field]), 'View');
  const idField = Object.keys(row).find((name) => namerOf(row, name) === field);
  return idField ? link(pathTo(routes, typeOf(idField), row[idField])) : undefined;
}

/** An id is worth showing only as a link, and only where no name stands in for it. */
export function isPlumbing(routes: Routes, row: Row, field: string): boolean {
  if (field === 'correlationId' || field === 'subjectId') return false;
  const isId = [row[field]].flat().every((value) => ID.test(textOf(value)));
  return (
    isAboutActions(field) ||
    field === 'nextCursor' ||
    field === 'path' ||
    (isId && (namerOf(row, field) !== undefined || !linkOf(routes, row, field)))
  );
}
