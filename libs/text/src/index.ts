export * from './file-problem';
export * from './mask';
