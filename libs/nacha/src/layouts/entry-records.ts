import { defineLayout, type Field, type Layout } from './layout';

/** In the same place in every kind of entry. The trace is text, since some banks put a reject code there. */
const COMMON = {
  transactionCode: [2, 3, 'number'],
  routingNumber: [4, 12, 'number'],
  amountCents: [30, 39, 'cents'],
  addendaIndicator: [79, 79, 'code'],
  traceNumber: [80, 94, 'code'],
} as const;

const DOMESTIC = { ...COMMON, accountNumber: [13, 29, 'account'], discretionaryData: [77, 78, 'code'] } as const;

export type EntryLayout = Layout<keyof typeof COMMON | 'accountNumber'> & {
  fields: Partial<Record<'name' | 'identificationNumber' | 'addendaCount' | 'discretionaryData', Field>>;
};

export const ENTRY = defineLayout('Entry', '6', {
  ...DOMESTIC,
  identificationNumber: [40, 54, 'code'],
  name: [55, 76, 'text'],
});

export const CORPORATE_ENTRY = defineLayout('Entry with an addenda count', '6', {
  ...DOMESTIC,
  identificationNumber: [40, 54, 'code'],
  addendaCount: [55, 58, 'code'],
  name: [59, 74, 'text'],
});

export const NAME_FIRST_ENTRY = defineLayout('Customer-initiated entry', '6', {
  ...DOMESTIC,
  name: [40, 54, 'text'],
  identificationNumber: [55, 76, 'code'],
});

export const CHECK_ENTRY = defineLayout('Converted check entry', '6', {
  ...DOMESTIC,
  checkSerialNumber: [40, 54, 'code'],
  name: [55, 76, 'text'],
});

export const POINT_OF_PURCHASE_ENTRY = defineLayout('Point-of-purchase entry', '6', {
  ...DOMESTIC,
  checkSerialNumber: [40, 48, 'code'],
  terminalCity: [49, 52, 'text'],
  terminalState: [53, 54, 'code'],
  name: [55, 76, 'text'],
});

export const TRUNCATED_CHECK_ENTRY = defineLayout('Truncated check entry', '6', {
  ...DOMESTIC,
  checkSerialNumber: [40, 54, 'code'],
  processControl: [55, 60, 'code'],
  itemResearchNumber: [61, 76, 'code'],
});

export const SHARED_NETWORK_ENTRY = defineLayout('Shared network entry', '6', {
  ...DOMESTIC,
  cardExpiration: [40, 43, 'code'],
  documentReference: [44, 54, 'code'],
  cardNumber: [55, 76, 'account'],
});

export const IAT_ENTRY = defineLayout('IAT entry', '6', {
  ...COMMON,
  addendaCount: [13, 16, 'code'],
  accountNumber: [40, 74, 'account'],
  gatewayOfacScreening: [77, 77, 'code'],
  secondaryOfacScreening: [78, 78, 'code'],
});
