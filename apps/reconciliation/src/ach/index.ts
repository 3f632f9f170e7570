export { AchArea } from './ach.area';
export { ConfirmationBook } from './confirmations/confirmation-book';
export { ConfirmationFormat } from './confirmations/confirmation-format';
export { ReturnBook } from './returns/return-book';
