import { sumBy, toDecimal } from '@fisc/money';
import type { Remittance, RemittanceLine } from './remittance';
import { dateElement, nameElement, referenceElement, RemittanceError } from './elements';

export const ADDENDA_TEXT_LENGTH = 80;
export const MAX_ADDENDA = 9_999;

/** No 820 of ours is longer than this without its lines. */
const MAX_ENVELOPE_LENGTH = 640;
const MAX_NAME_LENGTH = 60;
const TRANSACTION_SET = '0001';
const NO_SECURITY = `00*${' '.repeat(10)}*00*${' '.repeat(10)}`;

/** Lines fit one CTX entry while their `remittanceLineLength`s add up to no more than this. */
export const MAX_LINES_LENGTH = MAX_ADDENDA * ADDENDA_TEXT_LENGTH - MAX_ENVELOPE_LENGTH;

export const remittanceLineLength = (line: RemittanceLine): number => lineSegments(line).join('').length;

/** The most addenda that these lines can need, whoever pays whom. */
export const addendaNeeded = (lines: readonly RemittanceLine[]): number =>
  Math.ceil((MAX_ENVELOPE_LENGTH + sumBy(lines, remittanceLineLength)) / ADDENDA_TEXT_LENGTH);

/** The texts of a CTX entry's addenda: the 820, cut every 80 characters even within an element. */
export function remittanceAddenda(remittance: Remittance): string[] {
  const text = write820(remittance);
  const count = Math.ceil(text.length / ADDENDA_TEXT_LENGTH);
  if (count > MAX_ADDENDA) {
    throw new RemittanceError(
      'lines',
      `need ${count} addenda, and an entry carries ${MAX_ADDENDA}. Split the payment.`,
    );
  }
  return Array.from({ length: count }, (_, n) => text.slice(n * ADDENDA_TEXT_LENGTH, (n + 1) * ADDENDA_TEXT_LENGTH));
}

/** One interchange in the STP 820 profile of version 4010, without line breaks. */
export function write820(remittance: Remittance): string {
  checkAmounts(remittance);
  const { payer, payee } = remittance;
  const segments = [
    `ST*820*${TRANSACTION_SET}\\`,
    paymentSegment(remittance),
    `TRN*1*${referenceElement('payment number', remittance.paymentNumber)}\\`,
    partySegment('PR', 'payer', payer),
    partySegment('PE', 'payee', payee),
    'ENT*1\\',
  ];
  for (const line of remittance.lines) segments.push(...lineSegments(line));
  segments.push(`SE*${segments.length + 1}*${TRANSACTION_SET}\\`);
  return envelop(remittance, segments.join(''));
}

function checkAmounts({ amountCents, lines }: Remittance): void {
  if (!Number.isSafeInteger(amountCents) || amountCents < 0) {
    throw new RemittanceError('amount', `${amountCents} is not a whole number of cents, zero or more.`);
  }
  const total = sumBy(lines, (line) => line.amountCents);
  if (total !== amountCents) {
    throw new RemittanceError('lines', `add up to ${toDecimal(total)}, but the payment is ${toDecimal(amountCents)}.`);
  }
}

function envelop({ createdOn, createdAt, controlNumber, payer, payee }: Remittance, transaction: string): string {
  const date = dateElement('creation date', createdOn);
  const time = matching('creation time', createdAt, /^([01]\d|2[0-3]):[0-5]\d$/, 'a time written HH:MM').replace(
    ':',
    '',
  );
  const control = matching('control number', String(controlNumber), /^[1-9]\d{0,8}$/, 'from 1 to 999,999,999');
  const interchange = control.padStart(9, '0');
  // Qualifier 17 says that a party is named by its bank's routing number.
  const parties = `17*${payer.routingNumber.padEnd(15)}*17*${payee.routingNumber.padEnd(15)}`;
  return (
    `ISA*${NO_SECURITY}*${parties}*${date.slice(2)}*${time}*U*00401*${interchange}*0*P*~\\` +
    `GS*RA*${payer.routingNumber}*${payee.routingNumber}*${date}*${time}*${control}*X*004010STP820\\` +
    `${transaction}GE*1*${control}\\IEA*1*${interchange}\\`
  );
}

/** The state's own account number is optional here, and is kept from payees. */
function paymentSegment({ amountCents, payer, payee, effectiveDate }: Remittance): string {
  const from = routing('payer routing number', payer.routingNumber);
  const to = routing('payee routing number', payee.routingNumber);
  const type = payee.accountType === 'savings' ? 'SG' : 'DA';
  const account = referenceElement('payee account number', payee.accountNumber, 17);
  const companyId = referenceElement('company ID', payer.companyId, 10).padEnd(10);
  const date = dateElement('effective date', effectiveDate);
  return `BPR*C*${toDecimal(amountCents)}*C*ACH*CTX*01*${from}***${companyId}**01*${to}*${type}*${account}*${date}\\`;
}

const routing = (field: string, value: string) => matching(field, value, /^\d{9}$/, 'nine digits');

function partySegment(role: 'PR' | 'PE', field: string, party: { name: string; id?: string }): string {
  // A name of nothing but delimiters must not stop a payment, and N102 cannot be empty.
  const name = nameElement(party.name, MAX_NAME_LENGTH) || field.toUpperCase();
  return `N1*${role}*${name}${party.id ? `*91*${referenceElement(`${field} ID`, party.id)}` : ''}\\`;
}

/** The STP profile has no qualifier for a credit memo, so it goes as an invoice with a negative amount. */
function lineSegments({
  invoiceNumber,
  amountCents,
  claimNumber,
  purchaseOrder,
  invoiceDate,
}: RemittanceLine): string[] {
  const segments = [`RMR*IV*${referenceElement('invoice number', invoiceNumber)}**${toDecimal(amountCents)}\\`];
  if (claimNumber?.trim()) segments.push(`REF*VV*${referenceElement('claim number', claimNumber)}\\`);
  if (purchaseOrder?.trim()) segments.push(`REF*PO*${referenceElement('purchase order', purchaseOrder)}\\`);
  if (invoiceDate) segments.push(`DTM*003*${dateElement('invoice date', invoiceDate)}\\`);
  return segments;
}

function matching(field: string, value: string, pattern: RegExp, expected: string): string {
  if (!pattern.test(value)) throw new RemittanceError(field, `must be ${expected}.`);
  return value;
}
