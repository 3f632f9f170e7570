import { type Cents, formatDollars } from '@fisc/money';
import { type Adjustment, isCreditMemo, type ReadLine, type ReadRemittance } from '@fisc/x12';
import type { AddendaContent, ReadChildSupport, ReadTaxPayment } from '../remittance/read-addenda';

const REFERENCE_WORDS = new Map([
  ['IV', 'Invoice'],
  ['PO', 'Purchase order'],
  ['R7', 'Account'],
]);

/** Joins the parts that are there. */
export const phrase = (...parts: (string | false | undefined)[]): string => parts.filter(Boolean).join(', ');
export const labelled = (label: string, value: string | undefined): string | undefined => value && `${label} ${value}`;
const dollars = (amount: Cents | undefined) => (amount === undefined ? undefined : formatDollars(amount));

/** Decoded addenda in words, a line for each invoice, tax payment or child support case. */
export function remittanceLines({ invoices, taxes = [], childSupport = [], text }: AddendaContent): string[] {
  return [
    ...(invoices ? invoiceLines(invoices) : []),
    ...taxes.map(taxLine),
    ...childSupport.map(childSupportLine),
    ...(text ? [`Note: ${text}`] : []),
  ];
}

function invoiceLines({ paymentNumber, payer, payee, lines, adjustments }: ReadRemittance): string[] {
  const heading = phrase(
    labelled('payment', paymentNumber),
    labelled('from', payer?.name),
    labelled('to', payee?.name),
  );
  return [
    ...(heading ? [`Remittance: ${heading}`] : []),
    ...lines.map(invoiceLine),
    ...adjustments.map((adjustment) => `Whole payment ${adjustmentWords(adjustment)}`),
  ];
}

function invoiceLine(line: ReadLine): string {
  const what = isCreditMemo(line) ? 'Credit memo' : (REFERENCE_WORDS.get(line.qualifier) ?? 'Reference');
  return phrase(
    `${what} ${line.reference}`,
    dollars(line.amountCents),
    labelled('dated', line.invoiceDate),
    labelled('claim', line.claimNumber),
    labelled('purchase order', line.purchaseOrder),
    labelled('gross', dollars(line.grossCents)),
    labelled('discount', dollars(line.discountCents)),
    ...line.adjustments.map(adjustmentWords),
  );
}

function adjustmentWords({ amountCents, reason, reference }: Adjustment): string {
  const why = phrase(reason === 'CM' ? 'credit memo' : `reason ${reason}`, reference);
  return `adjusted by ${dollars(amountCents) ?? 'an unreadable amount'} (${why})`;
}

const taxLine = ({ taxpayerId, taxType, periodDate, amounts }: ReadTaxPayment) =>
  phrase(
    `Tax ${taxType}`,
    labelled('taxpayer', taxpayerId),
    labelled('period', periodDate),
    ...amounts.map(({ type, amountCents }) => labelled(type, dollars(amountCents))),
  );

const childSupportLine = (payment: ReadChildSupport) =>
  phrase(
    `Child support case ${payment.caseId}`,
    dollars(payment.amountCents),
    labelled('withheld', payment.payDate),
    labelled('from', payment.name),
    labelled('SSN', payment.ssn),
    labelled('FIPS', payment.fipsCode),
    payment.medicalSupport && 'medical support available',
    payment.employmentEnded && 'employment ended',
  );
