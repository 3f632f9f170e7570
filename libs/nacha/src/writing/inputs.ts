import type { IsoDate } from '@fisc/calendar';
import type { Cents } from '@fisc/money';
import type { AccountType } from '../codes/transaction-codes';
import type { CorrectedValues } from '../corrected-data';
import type { ServiceClass } from '../layouts/batch-records';

/** What one bank asks of the files that it takes. */
export interface BankSettings {
  /** The sending bank's routing number. Its first eight digits begin every trace number. */
  routingNumber: string;
  /** Up to ten characters, right-justified. The default is `routingNumber`. */
  immediateDestination?: string;
  destinationName: string;
  /** Up to ten characters, right-justified and never cut: a routing number, or an ID that the bank gives. */
  immediateOrigin: string;
  originName: string;
  /** Makes files balanced: each batch ends with an entry against this account, equal to its net. */
  offsetAccount?: { routingNumber: string; accountNumber: string; accountType: AccountType };
  /** The default is `lf`. */
  lineEnding?: 'lf' | 'crlf' | 'none';
  /** Whether records of nines fill the last block of ten. The default is true. */
  padToBlocks?: boolean;
}

export interface FileInput {
  /** The wall-clock date, and time as `HH:MM`. */
  createdOn: IsoDate;
  createdAt: string;
  /** `A` to `Z` or `0` to `9`, to tell one day's files apart. The default is `A`. */
  modifier?: string;
  referenceCode?: string;
  /**
   * Gives a trace number to each entry that has none, offsets included; a batch needs one offset for each
   * $99,999,999.99 of its net. The default is the number after the last entry's, starting from 1.
   */
  nextTraceNumber?: () => string;
}

export interface BatchInput {
  secCode: 'PPD' | 'CCD' | 'CTX' | 'COR';
  /** The default is `mixed`, which a balanced file always uses. */
  serviceClass?: ServiceClass;
  companyName: string;
  companyId: string;
  /** Ten characters for the receiver's statement. Nacha fixes `PAYROLL` and `REVERSAL`. */
  description: string;
  effectiveDate: IsoDate;
  discretionaryData?: string;
  descriptiveDate?: string;
  /** `1`, the default, binds the sender to the Nacha rules; `2` is for government bodies that are not bound. */
  originatorStatus?: '1' | '2';
  /** For returns and corrections: the bank that sends them, if not the file's, and the day on which they settle. */
  sendingRoutingNumber?: string;
  settlementDate?: IsoDate;
}

export interface EntryInput {
  /** From `transactionCode()`, or for a return or correction from `returnTransactionCode()`. */
  transactionCode: string;
  routingNumber: string;
  accountNumber: string;
  amountCents: Cents;
  name: string;
  identificationNumber?: string;
  discretionaryData?: string;
  /** Fifteen digits, from `traceNumber()`: unique in the file and ascending within a batch. */
  traceNumber?: string;
  /** Texts of up to 80 characters, from `remittanceAddenda`, `rmrAddenda`, `txpAddenda` or `dedAddenda`. */
  addenda?: readonly string[];
  return?: ReturnInput;
  correction?: CorrectionInput;
}

interface AnswerInput {
  /** `R03`, `C01` */
  code: string;
  originalTraceNumber: string;
  /** The routing number that the original entry went to, or its first eight digits. */
  originalReceivingBank: string;
}

export interface ReturnInput extends AnswerInput {
  dateOfDeath?: IsoDate;
  information?: string;
}

export interface CorrectionInput extends AnswerInput {
  /** The parts that the code calls for, or the 29 characters as they are to stand. */
  corrected: CorrectedValues | string;
}

/** A value that cannot be written. The message never holds an account number. */
export class NachaWriteError extends Error {
  constructor(
    readonly field: string,
    reason: string,
  ) {
    super(`${field}: ${reason}`);
    this.name = 'NachaWriteError';
  }
}
