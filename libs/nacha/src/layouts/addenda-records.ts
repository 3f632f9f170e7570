import { defineLayout } from './layout';

export const PAYMENT_ADDENDA = defineLayout('Payment addenda', '705', {
  paymentInformation: [4, 83, 'code'],
  addendaSequence: [84, 87, 'number'],
  entrySequence: [88, 94, 'code'],
});

export const TERMINAL_ADDENDA = defineLayout('Terminal addenda', '702', {
  reference1: [4, 10, 'code'],
  reference2: [11, 13, 'code'],
  terminalId: [14, 19, 'code'],
  transactionSerialNumber: [20, 25, 'code'],
  transactionDate: [26, 29, 'code'],
  authorizationCode: [30, 35, 'code'],
  terminalLocation: [36, 62, 'text'],
  terminalCity: [63, 77, 'text'],
  terminalState: [78, 79, 'code'],
  traceNumber: [80, 94, 'code'],
});

/** Shared by everything that answers an earlier entry. */
const ANSWER = {
  reasonCode: [4, 6, 'code'],
  originalTraceNumber: [7, 21, 'code'],
  originalReceivingBank: [28, 35, 'code'],
  traceNumber: [80, 94, 'code'],
} as const;

const DISPUTED_RETURN = {
  returnTraceNumber: [39, 53, 'code'],
  returnSettlementDay: [54, 56, 'code'],
  returnReason: [57, 58, 'code'],
} as const;

export const RETURN_ADDENDA = defineLayout('Return addenda', '799', {
  ...ANSWER,
  dateOfDeath: [22, 27, 'code'],
  information: [36, 79, 'text'],
});

export const DISHONORED_RETURN_ADDENDA = defineLayout('Dishonored return addenda', '799', {
  ...ANSWER,
  ...DISPUTED_RETURN,
  information: [59, 79, 'text'],
});

export const CONTESTED_RETURN_ADDENDA = defineLayout('Contested return addenda', '799', {
  ...ANSWER,
  ...DISPUTED_RETURN,
  dateReturned: [22, 27, 'code'],
  originalSettlementDay: [36, 38, 'code'],
  dishonorTraceNumber: [59, 73, 'code'],
  dishonorSettlementDay: [74, 76, 'code'],
  dishonorReason: [77, 78, 'code'],
});

export const CORRECTION_ADDENDA = defineLayout('Correction addenda', '798', {
  ...ANSWER,
  correctedData: [36, 64, 'code'],
});

export const REFUSED_CORRECTION_ADDENDA = defineLayout('Refused correction addenda', '798', {
  ...ANSWER,
  correctedData: [36, 64, 'code'],
  changeCode: [65, 67, 'code'],
  correctionSequence: [68, 74, 'code'],
});
