import { readDate } from '@fisc/x12';
import { describeChangeCode, isRefusedCorrection } from '../codes/change-codes';
import { describeReturnCode, returnKindOf } from '../codes/return-codes';
import { transactionKindOf } from '../codes/transaction-codes';
import { parseCorrectedData } from '../corrected-data';
import { isCorrectionAddenda, isReturnAddenda } from '../layouts/addenda-layout';
import { CORRECTION_ADDENDA, DISHONORED_RETURN_ADDENDA, RETURN_ADDENDA } from '../layouts/addenda-records';
import { BATCH_HEADER } from '../layouts/batch-records';
import { FILE_HEADER } from '../layouts/file-records';
import { IAT_TRANSACTION_ADDENDA } from '../layouts/iat-addenda-records';
import { type Field, numberOf, rawOf, textOf } from '../layouts/layout';
import { rejectCodeOf } from './check-entry';
import type { EntryCorrection, EntryReturn, NachaBatchHeader, NachaEntry, NachaHeader } from './model';
import { paymentTextsOf, type RawBatch, type RawEntry } from './raw';

const readerOf = (record: string) => (field: Field | undefined) => (field ? textOf(record, field) : '');

export function parseFileHeader(record: string): NachaHeader {
  const { fields } = FILE_HEADER;
  const text = readerOf(record);
  const time = text(fields.creationTime);
  return {
    immediateDestination: text(fields.immediateDestination),
    immediateOrigin: text(fields.immediateOrigin),
    destinationName: text(fields.destinationName),
    originName: text(fields.originName),
    createdOn: readDate(text(fields.creationDate)),
    createdAt: /^\d{4}$/.test(time) ? `${time.slice(0, 2)}:${time.slice(2)}` : undefined,
    modifier: text(fields.fileIdModifier),
    referenceCode: text(fields.referenceCode),
  };
}

export function parseBatchHeader({ line, header = '', layout, secCode, serviceClass }: RawBatch): NachaBatchHeader {
  const { fields } = BATCH_HEADER;
  const text = readerOf(header);
  const isDomestic = layout === BATCH_HEADER;
  return {
    line,
    batchNumber: numberOf(header, fields.batchNumber) || 0,
    serviceClass: serviceClass || 0,
    secCode,
    companyName: isDomestic ? text(fields.companyName) : '',
    companyId: text(fields.companyId),
    discretionaryData: isDomestic ? text(fields.discretionaryData) : '',
    description: text(fields.entryDescription),
    effectiveDate: readDate(text(fields.effectiveDate)),
    settlementDay: numberOf(header, fields.settlementDay) || undefined,
    sendingBank: text(fields.sendingBank),
  };
}

export function parseEntry(raw: RawEntry, { entryClass }: RawBatch): NachaEntry {
  const { fields } = entryClass.layout;
  const text = readerOf(raw.record);
  const entry: NachaEntry = {
    line: raw.line,
    transactionCode: text(fields.transactionCode),
    kind: transactionKindOf(text(fields.transactionCode)),
    routingNumber: text(fields.routingNumber),
    accountNumber: text(fields.accountNumber),
    amountCents: numberOf(raw.record, fields.amountCents) || 0,
    name: text(fields.name),
    identificationNumber: text(fields.identificationNumber),
    discretionaryData: text(fields.discretionaryData),
    traceNumber: text(fields.traceNumber),
    addenda: paymentTextsOf(raw),
  };
  const rejectCode = rejectCodeOf(raw.record);
  if (rejectCode) entry.rejectCode = rejectCode;

  // A contested return may repeat the return and its dishonor first, so the last addenda is the one that counts.
  for (const { record, layout } of raw.addenda) {
    if (isReturnAddenda(record)) entry.return = parseReturn(record);
    if (isCorrectionAddenda(record)) entry.correction = parseCorrection(record);
    if (layout === IAT_TRANSACTION_ADDENDA) entry.name = textOf(record, IAT_TRANSACTION_ADDENDA.fields.receiverName);
  }
  return entry;
}

function parseAnswer(record: string) {
  const { fields } = RETURN_ADDENDA;
  return {
    code: textOf(record, fields.reasonCode),
    originalTraceNumber: textOf(record, fields.originalTraceNumber),
    originalReceivingBank: textOf(record, fields.originalReceivingBank),
  };
}

function parseReturn(record: string): EntryReturn {
  const text = readerOf(record);
  const answer = parseAnswer(record);
  const common = { ...answer, kind: returnKindOf(answer.code), meaning: describeReturnCode(answer.code) };
  if (common.kind === 'return') {
    const { dateOfDeath, information } = RETURN_ADDENDA.fields;
    return { ...common, dateOfDeath: readDate(text(dateOfDeath)), information: text(information) };
  }
  const { information, returnTraceNumber, returnReason } = DISHONORED_RETURN_ADDENDA.fields;
  return {
    ...common,
    information: common.kind === 'dishonored' ? text(information) : '',
    disputed: { traceNumber: text(returnTraceNumber), code: `R${text(returnReason)}` },
  };
}

export function parseCorrection(record: string): EntryCorrection {
  const answer = parseAnswer(record);
  const data = rawOf(record, CORRECTION_ADDENDA.fields.correctedData).trimEnd();
  return {
    ...answer,
    meaning: describeChangeCode(answer.code),
    refused: isRefusedCorrection(answer.code),
    data,
    ...parseCorrectedData(answer.code, data),
  };
}
