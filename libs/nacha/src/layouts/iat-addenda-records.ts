import { defineLayout, type Layout } from './layout';

const entrySequence = [88, 94, 'code'] as const;
const addendaSequence = [84, 87, 'number'] as const;

const PLACE = { cityAndState: [4, 38, 'text'], countryAndPostalCode: [39, 73, 'text'], entrySequence } as const;
const BANK = {
  bankName: [4, 38, 'text'],
  bankIdQualifier: [39, 40, 'code'],
  bankId: [41, 74, 'code'],
  branchCountry: [75, 77, 'code'],
  entrySequence,
} as const;

export const IAT_TRANSACTION_ADDENDA = defineLayout('IAT transaction addenda', '710', {
  transactionType: [4, 6, 'code'],
  foreignAmount: [7, 24, 'code'],
  foreignTraceNumber: [25, 46, 'code'],
  receiverName: [47, 81, 'text'],
  entrySequence,
});

/** Every IAT entry carries these seven. */
export const MANDATORY_IAT_ADDENDA: Layout[] = [
  IAT_TRANSACTION_ADDENDA,
  defineLayout('IAT originator addenda', '711', {
    originatorName: [4, 38, 'text'],
    streetAddress: [39, 73, 'text'],
    entrySequence,
  }),
  defineLayout('IAT originator place addenda', '712', PLACE),
  defineLayout('IAT sending bank addenda', '713', BANK),
  defineLayout('IAT receiving bank addenda', '714', BANK),
  defineLayout('IAT receiver addenda', '715', {
    receiverId: [4, 18, 'code'],
    streetAddress: [19, 53, 'text'],
    entrySequence,
  }),
  defineLayout('IAT receiver place addenda', '716', PLACE),
];

export const IAT_REMITTANCE_ADDENDA = defineLayout('IAT remittance addenda', '717', {
  paymentInformation: [4, 83, 'code'],
  addendaSequence,
  entrySequence,
});

export const IAT_ADDENDA: Layout[] = [
  ...MANDATORY_IAT_ADDENDA,
  IAT_REMITTANCE_ADDENDA,
  defineLayout('IAT correspondent bank addenda', '718', { ...BANK, addendaSequence }),
];
