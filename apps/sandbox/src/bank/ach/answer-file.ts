import type { IsoDate } from '@fisc/calendar';
import {
  type BatchInput,
  type CorrectedValues,
  type NachaBatchHeader,
  type NachaEntry,
  returnTransactionCode,
  routingCheckDigit,
  traceNumber,
  writeNacha,
} from '@fisc/nacha';

export interface SentEntry {
  batch: NachaBatchHeader;
  entry: NachaEntry;
}

export interface EntryAnswer {
  code: string;
  /** With it the answer is a notification of change, and without it a return. */
  corrected?: CorrectedValues;
  sequence: number;
  createdOn: IsoDate;
  createdAt: string;
  settlesOn: IsoDate;
}

/** The NACHA file in which a payee's bank returns or corrects one entry. It travels the way back. */
export function answerFile({ batch, entry }: SentEntry, answer: EntryAnswer): Buffer {
  const { code, corrected, createdOn, createdAt, settlesOn } = answer;
  const statesBank = `${batch.sendingBank}${routingCheckDigit(batch.sendingBank)}`;
  const reason = { code, originalTraceNumber: entry.traceNumber, originalReceivingBank: entry.routingNumber };
  const answeringEntry = {
    transactionCode: returnTransactionCode(entry.transactionCode),
    routingNumber: statesBank,
    accountNumber: entry.accountNumber,
    name: entry.name,
    identificationNumber: entry.identificationNumber,
    traceNumber: traceNumber(entry.routingNumber, answer.sequence),
    ...(corrected
      ? { amountCents: 0, correction: { ...reason, corrected } }
      : { amountCents: entry.amountCents, return: reason }),
  };
  const bank = {
    routingNumber: statesBank,
    destinationName: batch.companyName,
    immediateOrigin: statesBank,
    originName: 'SANDBOX BANK',
  };
  return writeNacha(bank, { createdOn, createdAt }, [
    {
      secCode: corrected ? 'COR' : (batch.secCode as BatchInput['secCode']),
      companyName: batch.companyName,
      companyId: batch.companyId,
      description: batch.description,
      effectiveDate: settlesOn,
      settlementDate: settlesOn,
      sendingRoutingNumber: entry.routingNumber,
      entries: [answeringEntry],
    },
  ]);
}
