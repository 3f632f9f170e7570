export * from './key-ring';
export * from './key-watch';
export * from './rotation';
export * from './sealed-columns';
export * from './vault';
