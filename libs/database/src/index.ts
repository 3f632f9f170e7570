export * from './columns';
export * from './database';
export * from './errors';
export * from './migration';
export * from './paging';
export * from './session';
export * from './sql';
export * from './sql-sets';
