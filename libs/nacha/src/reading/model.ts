import type { IsoDate } from '@fisc/calendar';
import type { Cents } from '@fisc/money';
import type { ReturnKind } from '../codes/return-codes';
import type { TransactionKind } from '../codes/transaction-codes';
import type { CorrectedData } from '../corrected-data';

// What the reader gives. Account numbers are whole here; `viewRecords` is the masked view for people.
// Text is trimmed. In a file that is not valid, an unreadable number is 0.

export interface NachaHeader {
  immediateDestination: string;
  immediateOrigin: string;
  destinationName: string;
  originName: string;
  createdOn: IsoDate | undefined;
  /** `HH:MM` */
  createdAt: string | undefined;
  modifier: string;
  referenceCode: string;
}

/** When a fragment has no batch header, the text fields are empty. */
export interface NachaBatchHeader {
  line: number;
  batchNumber: number;
  serviceClass: number;
  secCode: string;
  companyName: string;
  companyId: string;
  discretionaryData: string;
  description: string;
  effectiveDate: IsoDate | undefined;
  /** The day of the year, which the ACH operator fills in. */
  settlementDay: number | undefined;
  /** The first eight digits of its routing number. */
  sendingBank: string;
}

export interface NachaEntry {
  line: number;
  transactionCode: string;
  /** The account type, direction and purpose. Undefined for an unknown code, which makes the file invalid. */
  kind: TransactionKind | undefined;
  routingNumber: string;
  accountNumber: string;
  amountCents: Cents;
  name: string;
  identificationNumber: string;
  discretionaryData: string;
  traceNumber: string;
  /** The bank's own code, when it rejected the entry and wrote that in place of the trace number. */
  rejectCode?: string;
  /** The 80 characters of each payment addenda, untrimmed. `readRemittance` decodes them. */
  addenda: string[];
  return?: EntryReturn;
  correction?: EntryCorrection;
}

interface Answer {
  code: string;
  /** The code in words. */
  meaning: string;
  originalTraceNumber: string;
  /** The first eight digits of the routing number that the original entry went to. */
  originalReceivingBank: string;
}

export interface EntryReturn extends Answer {
  /** Only a `return` brings back one of our entries. The other two kinds dispute a return. */
  kind: ReturnKind;
  dateOfDeath?: IsoDate;
  information: string;
  /** Of the return that is dishonored or contested. */
  disputed?: { traceNumber: string; code: string };
}

export interface EntryCorrection extends Answer, CorrectedData {
  /** The sending bank refuses an earlier correction. There is nothing to apply. */
  refused: boolean;
  /** The corrected data as written, which may hold an account number. */
  data: string;
}
