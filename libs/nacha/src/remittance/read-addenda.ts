import type { IsoDate } from '@fisc/calendar';
import type { Cents } from '@fisc/money';
import { is820, read820, readDate, type ReadRemittance, splitSegments } from '@fisc/x12';

export interface ReadTaxPayment {
  taxpayerId: string;
  taxType: string;
  periodDate: IsoDate | undefined;
  amounts: { type: string; amountCents: Cents | undefined }[];
}

export interface ReadChildSupport {
  caseId: string;
  payDate: IsoDate | undefined;
  amountCents: Cents | undefined;
  ssn: string;
  medicalSupport: boolean;
  name: string;
  fipsCode: string;
  employmentEnded: boolean;
}

/** An entry's addenda, decoded. `invoices` holds an 820 or bare RMR segments; `text` what follows no convention. */
export interface AddendaContent {
  invoices?: ReadRemittance;
  taxes?: ReadTaxPayment[];
  childSupport?: ReadChildSupport[];
  text?: string;
}

const centsOf = (element = '') => (/^\d{1,10}$/.test(element) ? Number(element) : undefined);

/** Takes an entry's `addenda` as the reader gives them. */
export function readRemittance(addenda: readonly string[]): AddendaContent {
  const text = addenda.join('');
  const segments = splitSegments(text).map(({ elements }) => elements);
  const tagged = (tag: string) => segments.filter((elements) => elements[0] === tag && elements.length > 1);
  const content: AddendaContent = {};
  if (is820(text) || tagged('RMR').length > 0) content.invoices = read820(text);
  if (tagged('TXP').length > 0) content.taxes = tagged('TXP').map(readTax);
  if (tagged('DED').length > 0) content.childSupport = tagged('DED').map(readChildSupport);
  return Object.keys(content).length > 0 ? content : { text: text.trim().replace(/ {2,}/g, ' ') };
}

function readTax(elements: string[]): ReadTaxPayment {
  const [, taxpayerId = '', taxType = '', date] = elements;
  const amounts = [4, 6, 8]
    .filter((at) => elements[at + 1])
    .map((at) => ({ type: elements[at] ?? '', amountCents: centsOf(elements[at + 1]) }));
  return { taxpayerId, taxType, periodDate: readDate(date), amounts };
}

function readChildSupport(elements: string[]): ReadChildSupport {
  const [, , caseId = '', date, amount, ssn = '', medical, name = '', fipsCode = '', ended] = elements;
  return {
    caseId,
    payDate: readDate(date),
    amountCents: centsOf(amount),
    ssn,
    medicalSupport: medical === 'Y',
    name,
    fipsCode,
    employmentEnded: ended === 'Y',
  };
}
