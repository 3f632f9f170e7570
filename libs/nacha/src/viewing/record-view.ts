import { formatDollars } from '@fisc/money';
import { maskAccount } from '@fisc/text';
import { readDate } from '@fisc/x12';
import { describeChangeCode } from '../codes/change-codes';
import { describeReturnCode } from '../codes/return-codes';
import { describeSecCode } from '../codes/sec-codes';
import { describeTransactionCode } from '../codes/transaction-codes';
import { type Field, RECORD_LENGTH, textOf } from '../layouts/layout';
import { parseCorrection } from '../reading/parse';
import { paymentTextsOf, type RawBatch, type RawEntry, type RawListener, type RawRecord } from '../reading/raw';
import { type NachaReport, NachaScanner, type ReadOptions } from '../reading/scanner';
import type { AddendaContent } from '../remittance/read-addenda';
import { isDamagedEntry, viewEntry } from './entry-view';
import { maskCorrection, maskAnyNumber, maskText, maskTexts } from './masking';

export interface FieldView {
  /** As problems name it: `routing number`. */
  name: string;
  /** From 1, both ends included. */
  start: number;
  end: number;
  value: string;
  /** A code in words, an amount in dollars, or a date as `YYYY-MM-DD`. */
  meaning?: string;
}

/** A record as people may see it: account numbers and SSNs are masked wherever they stand. */
export interface RecordView {
  line: number;
  /** `File header`, `Entry`, `Return addenda`… */
  type: string;
  fields: FieldView[];
  /** On an entry: its addenda, decoded. */
  remittance?: AddendaContent;
}

const WHOLE_RECORD: Field = { key: 'text', label: 'text', start: 1, end: RECORD_LENGTH, kind: 'text' };
const SERVICE_CLASS_WORDS: Record<string, string> = {
  200: 'credits and debits',
  220: 'credits only',
  225: 'debits only',
};

const MEANINGS: Record<string, (value: string) => string | undefined> = {
  secCode: describeSecCode,
  transactionCode: describeTransactionCode,
  serviceClass: (value) => SERVICE_CLASS_WORDS[value],
  reasonCode: (value) => (value.startsWith('C') ? describeChangeCode(value) : describeReturnCode(value)),
  changeCode: describeChangeCode,
  returnReason: (value) => describeReturnCode(`R${value}`),
  dishonorReason: (value) => describeReturnCode(`R${value}`),
  creationDate: readDate,
  effectiveDate: readDate,
  dateOfDeath: readDate,
  dateReturned: readDate,
};

function meaningOf(field: Field, value: string): string | undefined {
  if (field.kind === 'cents') return /^\d+$/.test(value) ? formatDollars(Number(value)) : undefined;
  return MEANINGS[field.key]?.(value);
}

type Mask = (value: string, field: Field) => string;

function viewRecord({ line, record, layout }: RawRecord, mask: Mask): RecordView {
  const valueOf = (field: Field) => {
    const value = textOf(record, field);
    if (field.kind === 'account') return value && maskAccount(value);
    if (field.key === 'correctedData') return maskCorrection(parseCorrection(record)).data;
    return layout ? mask(value, field) : maskAnyNumber(value);
  };
  const fields = (layout?.list ?? [WHOLE_RECORD]).map((field) => {
    const value = valueOf(field);
    const meaning = meaningOf(field, value);
    return { name: field.label, start: field.start, end: field.end, value, ...(meaning && { meaning }) };
  });
  return { line, type: layout?.name ?? 'Unknown record', fields };
}

function viewEntryRecords(entry: RawEntry, batch: RawBatch): RecordView[] {
  const accountNumber = textOf(entry.record, batch.entryClass.layout.fields.accountNumber);
  const texts = maskTexts(paymentTextsOf(entry), accountNumber).values();
  const mask: Mask = (value, { key, kind }) => {
    if (key === 'paymentInformation') return texts.next().value?.trimEnd() ?? '';
    return kind === 'text' || key === 'identificationNumber' ? maskText(value, accountNumber) : value;
  };
  const view = viewRecord(entry, isDamagedEntry(entry.record) ? maskAnyNumber : mask);
  const remittance = entry.addenda.length > 0 && viewEntry(entry, batch).remittance;
  if (remittance) view.remittance = remittance;
  return [view, ...entry.addenda.map((addenda) => viewRecord(addenda, mask))];
}

/** For a `NachaScanner`: gives every record's view, in order. */
export const recordViewListener = (hear: (view: RecordView) => void): RawListener => ({
  // An addenda that comes this way has lost its entry, and so the account number to look for.
  record: (raw) => hear(viewRecord(raw, raw.record.startsWith('7') ? maskAnyNumber : (value) => value)),
  entry: (entry, batch) => viewEntryRecords(entry, batch).forEach((view) => hear(view)),
});

export interface ViewOptions extends ReadOptions {
  /** For a page of a long file: the first line wanted, and how many records at most. */
  fromLine?: number;
  limit?: number;
}

/** Every record with its named fields, positions and masked values, beside the verdict on the whole file. */
export function viewRecords(bytes: Uint8Array, options: ViewOptions = {}): NachaReport & { records: RecordView[] } {
  const { fromLine = 1, limit = Infinity } = options;
  const records: RecordView[] = [];
  const isWanted = ({ line }: { line: number }) => line >= fromLine && records.length < limit;
  const viewer = recordViewListener((view) => isWanted(view) && records.push(view));
  const listener: RawListener = {
    record: (raw) => isWanted(raw) && viewer.record?.(raw),
    entry: (entry, batch) => isWanted(entry.addenda.at(-1) ?? entry) && viewer.entry?.(entry, batch),
  };
  return { ...new NachaScanner(options, listener).write(bytes).end(), records };
}
