import { defineLayout, RECORD_LENGTH } from './layout';

export const FILE_HEADER = defineLayout('File header', '1', {
  priorityCode: [2, 3, 'code'],
  immediateDestination: [4, 13, 'code'],
  immediateOrigin: [14, 23, 'code'],
  creationDate: [24, 29, 'code'],
  creationTime: [30, 33, 'code'],
  fileIdModifier: [34, 34, 'code'],
  recordSize: [35, 37, 'code'],
  blockingFactor: [38, 39, 'code'],
  formatCode: [40, 40, 'code'],
  destinationName: [41, 63, 'text'],
  originName: [64, 86, 'text'],
  referenceCode: [87, 94, 'code'],
});

/** The file header's fields that never vary. */
export const FILE_FORMAT = { recordSize: '094', blockingFactor: '10', formatCode: '1' } as const;

export const FILE_CONTROL = defineLayout('File control', '9', {
  batchCount: [2, 7, 'number'],
  blockCount: [8, 13, 'number'],
  entryAndAddendaCount: [14, 21, 'number'],
  entryHash: [22, 31, 'number'],
  totalDebitCents: [32, 43, 'cents'],
  totalCreditCents: [44, 55, 'cents'],
});

/** Fills the last block of ten records. */
export const PADDING = defineLayout('Padding', '9'.repeat(RECORD_LENGTH), {});
