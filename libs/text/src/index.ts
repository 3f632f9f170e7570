export * from './decode';
export * from './ebcdic';
export * from './encoding';
export * from './file-date';
export * from './file-problem';
export * from './file-report';
export * from './mask';
export * from './to-ascii';
