import { defineLayout } from './layout';

const COMMON = {
  serviceClass: [2, 4, 'number'],
  companyId: [41, 50, 'code'],
  secCode: [51, 53, 'code'],
  entryDescription: [54, 63, 'text'],
  effectiveDate: [70, 75, 'code'],
  settlementDay: [76, 78, 'code'],
  originatorStatus: [79, 79, 'code'],
  sendingBank: [80, 87, 'number'],
  batchNumber: [88, 94, 'number'],
} as const;

export const BATCH_HEADER = defineLayout('Batch header', '5', {
  ...COMMON,
  companyName: [5, 20, 'text'],
  discretionaryData: [21, 40, 'text'],
  descriptiveDate: [64, 69, 'code'],
});

export const IAT_BATCH_HEADER = defineLayout('IAT batch header', '5', {
  ...COMMON,
  iatIndicator: [5, 20, 'code'],
  exchangeIndicator: [21, 22, 'code'],
  exchangeReferenceIndicator: [23, 23, 'code'],
  exchangeReference: [24, 38, 'code'],
  destinationCountry: [39, 40, 'code'],
  originatingCurrency: [64, 66, 'code'],
  destinationCurrency: [67, 69, 'code'],
});

export const BATCH_CONTROL = defineLayout('Batch control', '8', {
  serviceClass: [2, 4, 'number'],
  entryAndAddendaCount: [5, 10, 'number'],
  entryHash: [11, 20, 'number'],
  totalDebitCents: [21, 32, 'cents'],
  totalCreditCents: [33, 44, 'cents'],
  companyId: [45, 54, 'code'],
  authenticationCode: [55, 73, 'code'],
  sendingBank: [80, 87, 'number'],
  batchNumber: [88, 94, 'number'],
});

export const SERVICE_CLASSES = { mixed: 200, credits: 220, debits: 225 } as const;
export type ServiceClass = keyof typeof SERVICE_CLASSES;
