export * from './describe-bai2';
export * from './inspect-bai2';
export * from './read-bai2';
export type * from './statement';
export * from './type-codes';
export * from './write-bai2';
