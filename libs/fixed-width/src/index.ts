export * from './inspect-fixed-width';
export type { Field, FieldValue, FixedRecord, Layout, RecordLayout } from './layout';
export * from './load-layouts';
export * from './parse-layout';
export * from './read-fixed-width';
export * from './write-fixed-width';
export * from './zoned';
