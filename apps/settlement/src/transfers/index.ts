export { purgeCountedShares, totalsBetween, totalsOfActivity } from './closes/day-totals';
export { FeeFund } from './operator-transfers/fee-fund';
export { TransfersArea } from './transfers.area';
export type { StoredTransfer } from './transfers/transfers.life-cycle';
