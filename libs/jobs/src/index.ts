export * from './decorators';
export * from './jobs';
export * from './loop';
export * from './marked-methods';
export * from './migrations';
