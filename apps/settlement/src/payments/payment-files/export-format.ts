import type { Zone } from '@fisc/calendar';
import { groupBy } from '@fisc/database';
import { faultsOf, type ImportProblem, validateEach } from '@fisc/http';
import { type Cents, formatDollars, sumBy, toDecimal } from '@fisc/money';
import { Problem } from '@fisc/problems';
import { cell, CellRefusal, type CellType, csvRow, optional, readTable, required, type RowOf } from '@fisc/tables';
import { METHODS } from '../../fields';
import type { Payment } from '../payments/payment.entity';
import { newPayment, type NewPayment } from '../payments/payments.schemas';

const COUNT = 'Control count';
const TOTAL = 'Control total';

/** One row for each line of a payment. A column's first name is the heading that an export gives it. */
const columnsIn = (zone?: Zone) => ({
  reference: required(cell.text(100), 'Reference'),
  division: required(cell.text(40), 'Division', 'APPL'),
  method: required(cell.oneOf(METHODS), 'Method'),
  paidAt: required(cell.time(zone), 'Paid at'),
  chargeId: required(cell.code(9), 'Charge ID'),
  quantity: optional(cell.integer(), 'Quantity', 'Qty'),
  amountCents: required(cell.cents(), 'Amount', 'AMT'),
  itemKey: optional(cell.text(100), 'Item key'),
  name: optional(cell.line(200), 'Payer name', 'Payer'),
  email: optional(cell.text(200), 'Payer email'),
  phone: optional(cell.text(40), 'Payer phone'),
  address: optional(cell.line(300), 'Payer address'),
  // An export tells these, and an import works them out for itself.
  confirmationNumber: optional(() => undefined, 'Confirmation number'),
  settlementDay: optional(() => undefined, 'Settlement day'),
  status: optional(() => undefined, 'Status'),
});

type Row = { row: number; values: RowOf<ReturnType<typeof columnsIn>> };

const HEADINGS = new Map(Object.entries(columnsIn()).map(([key, { aliases }]) => [key, aliases[0] ?? key]));

export const exportHead = (count: number, total: Cents): string =>
  csvRow([COUNT, count]) + csvRow([TOTAL, toDecimal(total)]) + csvRow([...HEADINGS.values()]);

export function exportRows({ reference, division, method, paidAt, payer, ...payment }: Payment, zone: Zone): string {
  const before = [reference, division, method, zone.format(paidAt)];
  const { name, email, phone, address } = payer ?? {};
  const after = [name, email, phone, address, payment.confirmationNumber, payment.settlementDay, payment.status];
  return payment.lines
    .map(({ chargeId, quantity, amountCents, itemKey }) =>
      csvRow([...before, chargeId, quantity, toDecimal(amountCents), itemKey, ...after]),
    )
    .join('');
}

export interface PaymentExport {
  payments: { row: number; payment: NewPayment }[];
  totalCents: Cents;
  problems: ImportProblem[];
  warnings: ImportProblem[];
}

export function readExport(bytes: Uint8Array, zone: Zone): PaymentExport {
  const table = readTable(bytes, columnsIn(zone));
  const problems: ImportProblem[] = table.problems.map(({ row, column, message }) => ({ row, column, message }));
  const groups = groupBy(table.rows, ({ values }) => `${values.division} ${values.reference}`);
  const payments = [...groups.values()].flatMap((rows) => {
    const payment = paymentOf(rows, problems);
    return payment ? { row: rows[0].row, payment } : [];
  });
  const totalCents = sumBy(payments, ({ payment }) => sumBy(payment.lines, (line) => line.amountCents));
  // Rows that were refused would make the controls differ as well, and say nothing new.
  if (problems.length === 0) {
    const faults = [
      controlFault(table.titleRows, COUNT, cell.integer(), payments.length, String),
      controlFault(table.titleRows, TOTAL, cell.cents(), totalCents, formatDollars),
    ];
    for (const message of faults) if (message) problems.push({ row: null, column: null, message });
  }
  // A payment that has lost a row would be taken for another payment under the same reference.
  return { payments: table.problems.length > 0 ? [] : payments, totalCents, problems, warnings: table.warnings };
}

function paymentOf(rows: [Row, ...Row[]], problems: ImportProblem[]): NewPayment | undefined {
  const [first] = rows;
  for (const { row, values } of rows) {
    const isSameMoment = Date.parse(values.paidAt) === Date.parse(first.values.paidAt);
    const key = values.method === first.values.method ? !isSameMoment && 'paidAt' : 'method';
    const message = `Row ${first.row} has the same reference, and another value here. Give each payment its own reference.`;
    if (key) problems.push({ row, column: HEADINGS.get(key) ?? null, message });
  }
  const { reference, division, method, paidAt, name, email, phone, address } = first.values;
  const lines = rows.map(({ values: { chargeId, quantity, amountCents, itemKey } }) => ({
    chargeId,
    quantity,
    amountCents,
    itemKey,
  }));
  const payer = (name ?? email ?? phone ?? address) && { name, email, phone, address };
  const [payment] = validateEach(newPayment, [{ reference, division, method, paidAt, lines, payer }]);
  if (!(payment instanceof Problem)) return payment;
  problems.push(...problemsOf(payment, rows));
  return undefined;
}

/** The API's refusal of a payment, by the rows of its lines. */
export const problemsOf = (refusal: Problem, rows: [{ row: number }, ...{ row: number }[]]): ImportProblem[] =>
  faultsOf(refusal).map(({ key, line, message }) => ({
    row: (rows[line] ?? rows[0]).row,
    column: HEADINGS.get(key) ?? null,
    message,
  }));

function controlFault(
  titles: string[][],
  label: string,
  type: CellType<number>,
  found: number,
  show: (value: number) => string,
) {
  const pattern = new RegExp(`^${label.replace(' ', '[ _]?')}\\s*:?\\s*(.+)$`, 'i');
  const text = titles.map((cells) => pattern.exec(cells.join(' '))?.[1]).find(Boolean);
  if (!text) return `There is no "${label}" above the header. Add a row with that label, and the figure beside it.`;
  const stated = type(text, { heading: label, decimalComma: /,\d\d?$/.test(text), dayFirst: false });
  if (stated instanceof CellRefusal) return `${label}: ${stated.message}`;
  if (stated === found) return undefined;
  return `${label} is ${show(stated)}, but the payments come to ${show(found)}. Ask the portal for the whole file.`;
}
