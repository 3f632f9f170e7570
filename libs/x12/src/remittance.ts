import type { IsoDate } from '@fisc/calendar';
import type { Cents } from '@fisc/money';

/** One invoice that a payment pays. A credit memo is a line with a negative amount. */
export interface RemittanceLine {
  invoiceNumber: string;
  amountCents: Cents;
  claimNumber?: string | null;
  purchaseOrder?: string | null;
  invoiceDate?: IsoDate | null;
}

/** What an 820 tells the payee about one CTX payment. */
export interface Remittance {
  paymentNumber: string;
  /** The entry's amount, which the lines must add up to. */
  amountCents: Cents;
  effectiveDate: IsoDate;
  /** The wall-clock date, and time as `HH:MM`, at which the file is made. */
  createdOn: IsoDate;
  createdAt: string;
  /** 1 to 999,999,999. The last seven digits of the trace number serve well. */
  controlNumber: number;
  /** The paying agency's name and code, with the batch's company ID and the sending bank's routing number. */
  payer: { name: string; id: string; companyId: string; routingNumber: string };
  payee: {
    name: string;
    id?: string;
    routingNumber: string;
    accountNumber: string;
    accountType?: 'checking' | 'savings';
  };
  lines: readonly RemittanceLine[];
}
