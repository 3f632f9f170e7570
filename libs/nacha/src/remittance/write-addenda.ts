import type { IsoDate } from '@fisc/calendar';
import { type Cents, toDecimal } from '@fisc/money';
import { ADDENDA_TEXT_LENGTH, dateElement, nameElement, referenceElement, RemittanceError, segment } from '@fisc/x12';

// The single addenda of a CCD+ entry, in each of its three conventions.

export interface TaxPayment {
  taxpayerId: string;
  taxType: string;
  /** The period's end or the due date, as the tax agency asks. */
  periodDate: IsoDate;
  /** One to three, such as `T` for tax, `I` for interest and `P` for penalty. */
  amounts: readonly { type: string; amountCents: Cents }[];
  verification?: string;
}

export interface ChildSupportPayment {
  caseId: string;
  payDate: IsoDate;
  amountCents: Cents;
  /** The paying parent's nine digits, with or without hyphens. */
  ssn: string;
  medicalSupport: boolean;
  /** Ten characters go out: by convention, seven of the last name and three of the first. */
  name?: string;
  fipsCode?: string;
  employmentEnded?: boolean;
}

const MAX_TAX_AMOUNTS = 3;

/** `RMR*IV*A1001**980.00\` */
export function rmrAddenda({ invoiceNumber, amountCents }: { invoiceNumber: string; amountCents: Cents }): string {
  centsElement(amountCents);
  return addenda('RMR', 'IV', referenceElement('invoice number', invoiceNumber), '', toDecimal(amountCents));
}

/** `TXP*123456789*94105*270331*T*150000\` */
export function txpAddenda({ taxpayerId, taxType, periodDate, amounts, verification }: TaxPayment): string {
  if (amounts.length < 1 || amounts.length > MAX_TAX_AMOUNTS) {
    throw new RemittanceError('tax amounts', `there must be 1 to ${MAX_TAX_AMOUNTS}, not ${amounts.length}.`);
  }
  const pairs = Array.from({ length: MAX_TAX_AMOUNTS }, (_, index) => amounts[index]).flatMap((amount) =>
    amount ? [referenceElement('amount type', amount.type, 5), centsElement(amount.amountCents)] : ['', ''],
  );
  return addenda(
    'TXP',
    referenceElement('taxpayer ID', taxpayerId, 20),
    referenceElement('tax type', taxType, 5),
    dateElement('period date', periodDate).slice(2),
    ...pairs,
    verification ? referenceElement('verification', verification, 6) : '',
  );
}

/** `DED*CS*CASE1*270104*15000*123456789*N*SAMPLE,ONE*28000\` */
export function dedAddenda(payment: ChildSupportPayment): string {
  const ssn = payment.ssn.replaceAll('-', '');
  if (!/^\d{9}$/.test(ssn)) throw new RemittanceError('SSN', 'must be nine digits.');
  if (payment.fipsCode && !/^[\dA-Z]{5,7}$/.test(payment.fipsCode)) {
    throw new RemittanceError('FIPS code', 'must be five to seven digits or capital letters.');
  }
  return addenda(
    'DED',
    'CS',
    referenceElement('case ID', payment.caseId, 20),
    dateElement('pay date', payment.payDate).slice(2),
    centsElement(payment.amountCents),
    ssn,
    payment.medicalSupport ? 'Y' : 'N',
    nameElement(payment.name ?? '', 10),
    payment.fipsCode ?? '',
    payment.employmentEnded ? 'Y' : '',
  );
}

function centsElement(amountCents: Cents): string {
  const element = String(amountCents);
  if (!/^\d{1,10}$/.test(element))
    throw new RemittanceError('amount', `${element} is not whole cents of up to ten digits.`);
  return element;
}

function addenda(...elements: string[]): string {
  const text = segment(...elements);
  if (text.length <= ADDENDA_TEXT_LENGTH) return text;
  throw new RemittanceError('addenda', `${text.length} characters do not fit the ${ADDENDA_TEXT_LENGTH} that it has.`);
}
