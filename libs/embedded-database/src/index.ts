export * from './base-backup';
export * from './embedded-database';
export * from './folder-lock';
export * from './free-port';
