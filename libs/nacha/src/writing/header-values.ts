import { toAscii } from '@fisc/text';
import { readDate } from '@fisc/x12';
import { isEmptyField, routingFault } from '../entry-rules';
import { SERVICE_CLASSES } from '../layouts/batch-records';
import { FILE_FORMAT } from '../layouts/file-records';
import { bankIdOf, isRoutingNumber } from '../routing-number';
import { type BankSettings, type BatchInput, type FileInput, NachaWriteError } from './inputs';

const DAY_MS = 86_400_000;

export function fileHeaderValues(bank: BankSettings, file: FileInput) {
  const { createdAt, modifier = 'A' } = file;
  checkRoutingNumber("bank's routing number", bank.routingNumber);
  if (bank.offsetAccount) checkRoutingNumber('offset routing number', bank.offsetAccount.routingNumber);
  if (!/^([01]\d|2[0-3]):[0-5]\d$/.test(createdAt)) {
    throw new NachaWriteError('creation time', `"${createdAt}" is not a time written HH:MM.`);
  }
  if (!/^[A-Z\d]$/.test(modifier)) {
    throw new NachaWriteError('file ID modifier', `"${modifier}" is not one of A to Z or 0 to 9.`);
  }
  return {
    ...FILE_FORMAT,
    priorityCode: '01',
    immediateDestination: filled('immediate destination', bank.immediateDestination ?? bank.routingNumber).padStart(10),
    immediateOrigin: filled('immediate origin', bank.immediateOrigin).padStart(10),
    creationDate: shortDate('creation date', file.createdOn),
    creationTime: createdAt.replace(':', ''),
    fileIdModifier: modifier,
    destinationName: bank.destinationName,
    originName: bank.originName,
    referenceCode: file.referenceCode,
  };
}

export function batchHeaderValues(bank: BankSettings, batch: BatchInput, batchNumber: number) {
  const sendingRoutingNumber = batch.sendingRoutingNumber ?? bank.routingNumber;
  checkRoutingNumber('sending routing number', sendingRoutingNumber);
  return {
    serviceClass: SERVICE_CLASSES[bank.offsetAccount ? 'mixed' : (batch.serviceClass ?? 'mixed')],
    companyName: filled('company name', toAscii(batch.companyName).trim()),
    discretionaryData: batch.discretionaryData,
    companyId: filled('company ID', batch.companyId),
    secCode: batch.secCode,
    entryDescription: filled('entry description', toAscii(batch.description).trim()),
    descriptiveDate: batch.descriptiveDate,
    effectiveDate: shortDate('effective date', batch.effectiveDate),
    settlementDay: batch.settlementDate && dayOfYear('settlement date', batch.settlementDate),
    originatorStatus: batch.originatorStatus ?? '1',
    sendingBank: bankIdOf(sendingRoutingNumber),
    batchNumber,
  };
}

export function checkRoutingNumber(field: string, routingNumber: string): void {
  if (!isRoutingNumber(routingNumber)) throw new NachaWriteError(field, routingFault(routingNumber));
}

export function filled(field: string, value: string): string {
  if (isEmptyField(value)) throw new NachaWriteError(field, 'It cannot be empty or all zeros.');
  return value;
}

/** `2027-01-04` → `270104` */
export function shortDate(field: string, date: string): string {
  const short = date.slice(2).replaceAll('-', '');
  if (readDate(short) === date) return short;
  throw new NachaWriteError(field, `"${date}" is not a date from 2000 to 2099, written YYYY-MM-DD.`);
}

function dayOfYear(field: string, date: string): string {
  shortDate(field, date);
  const days = (Date.parse(date) - Date.parse(`${date.slice(0, 4)}-01-01`)) / DAY_MS;
  return String(days + 1).padStart(3, '0');
}
