export {
  type Account,
  IS_UNPAYABLE,
  loadPayees,
  type PayeeWithAccounts,
  type SecCode,
  secCodeOf,
} from './accounts/account';
export { AccountsService } from './accounts/accounts.service';
export { isPrenotedBy, movePrenoteWaits, prenotes } from './accounts/prenotes.life-cycle';
export { takesAch } from './accounts/standing';
export { type KnownPayees, payeesNamedIn } from './import/payee-index';
export { mailCode, payeeKey, vendorNumber } from './payee-key';
export { type Address, addressLines, Payee, type PayeeKind } from './payee.entity';
export { PayeesArea } from './payees.area';
export { PAYEE_AS_SEEN, PAYEES } from './payees.life-cycle';
export { lockPayee, requireNotOnHold } from './payees.service';
export { dropPayments, notePayments, type PaymentNews } from './payment-history';
export { listPayments } from './reviews/listed-payments';
export { Review, REVIEW_REASONS, REVIEW_STATUSES, type ReviewReason } from './reviews/review.entity';
export { alertOnOpenReviews, reviews, REVIEWS } from './reviews/reviews.life-cycle';
