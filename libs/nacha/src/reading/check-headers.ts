import { readDate } from '@fisc/x12';
import { UNKNOWN_CLASS } from '../codes/sec-codes';
import { isEmptyField } from '../entry-rules';
import { BATCH_HEADER, SERVICE_CLASSES } from '../layouts/batch-records';
import { FILE_FORMAT, FILE_HEADER } from '../layouts/file-records';
import { type Field, rawOf, textOf } from '../layouts/layout';
import { isRoutingNumber } from '../routing-number';
import { checkDigits } from './check-fields';
import type { ProblemList } from './problem-list';
import type { RawBatch } from './raw';

export function checkFileHeader(problems: ProblemList, line: number, record: string): void {
  const { fields } = FILE_HEADER;
  checkFilled(problems, line, record, [fields.immediateDestination, fields.immediateOrigin]);

  // Files from a bank to its customer often carry the customer's ID here.
  const destination = textOf(record, fields.immediateDestination).replace(/^0(?=\d{9}$)/, '');
  if (/^\d{9}$/.test(destination) && !isEmptyField(destination) && !isRoutingNumber(destination)) {
    const message = `${destination} fails the check digit of a routing number. Make sure that the bank expects it.`;
    problems.warning(line, fields.immediateDestination, 'check_digit', message);
  }
  const date = rawOf(record, fields.creationDate);
  if (!readDate(date)) problems.error(line, fields.creationDate, 'invalid_date', notADate(date));

  const time = textOf(record, fields.creationTime);
  if (!/^(([01]\d|2[0-3])[0-5]\d)?$/.test(time)) {
    problems.warning(line, fields.creationTime, 'invalid_time', `"${time}" is not a time written HHMM.`);
  }
  if (!/[A-Z\d]/.test(rawOf(record, fields.fileIdModifier))) {
    problems.error(line, fields.fileIdModifier, 'invalid_code', 'It must be a capital letter or a digit.');
  }
  for (const key of ['recordSize', 'blockingFactor', 'formatCode'] as const) {
    const value = rawOf(record, fields[key]);
    if (value !== FILE_FORMAT[key]) {
      problems.error(line, fields[key], 'invalid_code', `It must be ${FILE_FORMAT[key]}, not "${value}".`);
    }
  }
}

export function checkBatchHeader(problems: ProblemList, batch: RawBatch, record: string): void {
  const { line, layout, secCode, serviceClass } = batch;
  const { fields } = BATCH_HEADER;
  if (secCode === 'ADV') {
    const message = 'ADV batches are accounting advices from an ACH operator to a bank, which Fisc does not read.';
    return problems.stop(line, fields.secCode, 'adv_not_supported', message);
  }
  checkDigits(problems, line, record, layout);
  const name = layout === BATCH_HEADER ? [fields.companyName] : [];
  checkFilled(problems, line, record, [...name, fields.companyId, fields.entryDescription, fields.sendingBank]);

  if (batch.entryClass === UNKNOWN_CLASS) {
    const message = `"${secCode}" is not a standard entry class such as PPD, CCD or CTX.`;
    problems.error(line, fields.secCode, 'unknown_sec_code', message);
  }
  if (!Number.isNaN(serviceClass) && !Object.values<number>(SERVICE_CLASSES).includes(serviceClass)) {
    const message = `${serviceClass} is not 200 (mixed), 220 (credits) or 225 (debits).`;
    problems.error(line, fields.serviceClass, 'invalid_code', message);
  }
  const status = rawOf(record, fields.originatorStatus);
  if (!/[012]/.test(status)) {
    problems.error(line, fields.originatorStatus, 'invalid_code', `"${status}" is not 0, 1 or 2.`);
  }
}

/** Waits for the batch's end, since the date does not matter in returns, corrections and enrollments. */
export function checkEffectiveDate(problems: ProblemList, { line, header, answers, secCode }: RawBatch): void {
  const field = BATCH_HEADER.fields.effectiveDate;
  if (!header || answers > 0 || secCode === 'ENR' || readDate(rawOf(header, field))) return;
  const message = `${notADate(rawOf(header, field))} The batch would settle at the first chance, perhaps the same day.`;
  problems.warning(line, field, 'invalid_date', message);
}

const notADate = (value: string) => `"${value}" is not a date written YYMMDD.`;

function checkFilled(problems: ProblemList, line: number, record: string, fields: Field[]): void {
  for (const field of fields) {
    if (!isEmptyField(rawOf(record, field))) continue;
    const state = textOf(record, field) ? 'all zeros' : 'blank';
    problems.error(line, field, 'missing_value', `The ${field.label} is ${state}, which banks refuse. Fill it in.`);
  }
}
