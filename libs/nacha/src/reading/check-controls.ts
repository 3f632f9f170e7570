import { formatDollars } from '@fisc/money';
import { BATCH_CONTROL, BATCH_HEADER } from '../layouts/batch-records';
import { FILE_CONTROL } from '../layouts/file-records';
import { BLOCKING_FACTOR, numberOf, textOf } from '../layouts/layout';
import type { Totals } from '../totals';
import { checkDigits } from './check-fields';
import type { ProblemList } from './problem-list';
import type { RawBatch, RawRecord } from './raw';

const FIGURES = [
  ['entryAndAddendaCount', 'count_mismatch'],
  ['entryHash', 'hash_mismatch'],
  ['totalDebitCents', 'total_mismatch'],
  ['totalCreditCents', 'total_mismatch'],
] as const;

export function checkBatchControl(problems: ProblemList, control: RawRecord, batch: RawBatch): void {
  checkFigures(problems, control, BATCH_CONTROL, batch.totals);
  if (!batch.header) return;
  for (const key of ['serviceClass', 'companyId', 'sendingBank', 'batchNumber'] as const) {
    const field = BATCH_CONTROL.fields[key];
    const [stated, expected] = [textOf(control.record, field), textOf(batch.header, BATCH_HEADER.fields[key])];
    if (stated === expected) continue;
    // IAT controls often leave the company ID out, and returns are matched without it.
    const harmless = key === 'companyId' && (batch.layout !== BATCH_HEADER || batch.answers > 0);
    const message = `The batch control has "${stated}", but the batch header on line ${batch.line} has "${expected}".`;
    problems.add(harmless ? 'warning' : 'error', control.line, field, 'header_mismatch', message);
  }
}

export interface FileCounts {
  totals: Totals;
  /** Up to and including the file control. */
  records: number;
  /** Without their headers, batches cannot be counted for sure. */
  lacksBatchHeader: boolean;
}

export function checkFileControl(problems: ProblemList, control: RawRecord, file: FileCounts): void {
  const { line, record } = control;
  const { batchCount, blockCount } = FILE_CONTROL.fields;
  checkFigures(problems, control, FILE_CONTROL, file.totals);

  const batches = numberOf(record, batchCount);
  if (!Number.isNaN(batches) && batches !== file.totals.batches) {
    const message = `The file control counts ${batches} batches, but the file has ${file.totals.batches}.`;
    problems.add(file.lacksBatchHeader ? 'warning' : 'error', line, batchCount, 'count_mismatch', message);
  }
  const [blocks, expected] = [numberOf(record, blockCount), Math.ceil(file.records / BLOCKING_FACTOR)];
  if (!Number.isNaN(blocks) && blocks !== expected) {
    const message = `The file control counts ${blocks} blocks of ten records, but the records fill ${expected}.`;
    problems.warning(line, blockCount, 'block_count', message);
  }
  if (file.totals.batches === 0) problems.warning(line, null, 'no_batches', 'The file has no batches.');
}

function checkFigures(
  problems: ProblemList,
  { line, record }: RawRecord,
  layout: typeof BATCH_CONTROL | typeof FILE_CONTROL,
  totals: Totals,
): void {
  checkDigits(problems, line, record, layout);
  const figures = totals.control();
  for (const [key, code] of FIGURES) {
    const field = layout.fields[key];
    const stated = numberOf(record, field);
    if (Number.isNaN(stated) || stated === figures[key]) continue;
    const show = field.kind === 'cents' ? formatDollars : String;
    const message =
      `The ${layout.name.toLowerCase()}'s ${field.label} is ${show(stated)}, but the entries give ${show(figures[key])}. ` +
      'Records were changed, lost or added; ask the sender for the file again.';
    problems.error(line, field, code, message);
  }
}
