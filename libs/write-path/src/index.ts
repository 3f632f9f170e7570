export * from './answer';
export * from './audit-entry';
export * from './group-commit';
export * from './migrations';
export * from './one-trip';
export * from './records';
export * from './tx';
export * from './writer';
