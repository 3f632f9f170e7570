import { formatDollars } from '@fisc/money';
import { describeTransactionCode } from '../codes/transaction-codes';
import { FILE_HEADER } from '../layouts/file-records';
import type { EntryCorrection, EntryReturn } from '../reading/model';
import { parseBatchHeader, parseFileHeader } from '../reading/parse';
import type { RawBatch, RawListener } from '../reading/raw';
import { type EntryView, viewEntry } from './entry-view';
import { labelled, phrase, remittanceLines } from './remittance-lines';

const RETURN_WORDS = { return: 'Returned', dishonored: 'Dishonored return', contested: 'Contested dishonored return' };

/** For a `NachaScanner`: the file's batches and entries as masked lines for people, up to `maxLines`. */
export function listingListener(hear: (line: string) => void, maxLines: number): RawListener {
  let heard = 0;
  const isFull = () => heard > maxLines;
  const say = (lines: string[]) => {
    for (const line of lines) {
      if (isFull()) return;
      hear(heard++ < maxLines ? line : `… The list stops after ${maxLines} lines. The totals cover the whole file.`);
    }
  };
  return {
    record: ({ record, layout }) => layout === FILE_HEADER && say([headerLine(record)]),
    batch: (batch) => isFull() || say(['', batchLine(batch)]),
    entry: (entry, batch) => isFull() || say(entryLines(viewEntry(entry, batch))),
  };
}

function headerLine(record: string): string {
  const header = parseFileHeader(record);
  return phrase(
    `From ${header.originName} (${header.immediateOrigin}) to ${header.destinationName} (${header.immediateDestination})`,
    labelled('created', [header.createdOn, header.createdAt].join(' ').trim()),
    `modifier ${header.modifier}`,
  );
}

function batchLine(raw: RawBatch): string {
  if (!raw.header) return 'Entries without a batch header';
  const batch = parseBatchHeader(raw);
  return phrase(
    `Batch ${batch.batchNumber}: ${batch.secCode} (${raw.entryClass.meaning})`,
    `${batch.companyName} (${batch.companyId})`.trim(),
    `"${batch.description}"`,
    labelled('effective', batch.effectiveDate),
  );
}

function entryLines(entry: EntryView): string[] {
  const columns = [
    entry.traceNumber.padEnd(15),
    formatDollars(entry.amountCents).padStart(14),
    entry.name.padEnd(22),
    `${entry.routingNumber} ${entry.accountNumber.padEnd(8)}`,
    describeTransactionCode(entry.transactionCode),
  ];
  const details = [
    ...(entry.rejectCode ? [`Rejected by the bank with the code ${entry.rejectCode}`] : []),
    ...(entry.return ? [returnLine(entry.return)] : []),
    ...(entry.correction ? [correctionLine(entry.correction)] : []),
    ...remittanceLines(entry.remittance ?? {}),
  ];
  return [`  ${columns.join('  ')}`, ...details.map((detail) => `      ${detail}`)];
}

const returnLine = (answer: EntryReturn) =>
  phrase(
    `${RETURN_WORDS[answer.kind]} ${answer.code} (${answer.meaning})`,
    `original trace ${answer.originalTraceNumber}`,
    answer.disputed && `disputes return ${answer.disputed.traceNumber}`,
    labelled('date of death', answer.dateOfDeath),
    answer.information && `"${answer.information}"`,
  );

const correctionLine = ({ refused, code, meaning, originalTraceNumber, values, complete, data }: EntryCorrection) =>
  phrase(
    `${refused ? 'Refused correction' : 'Correction'} ${code} (${meaning})`,
    `original trace ${originalTraceNumber}`,
    labelled('routing number', values.routingNumber),
    labelled('account', values.accountNumber),
    labelled('account type', values.accountType),
    labelled('name', values.name),
    labelled('identification number', values.identificationNumber),
    !complete && labelled('as written', data),
  );
