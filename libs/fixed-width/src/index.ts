export { formatDate, isDateFormat } from './date-format';
export * from './inspect-fixed-width';
export {
  type Field,
  type FieldValue,
  type FixedRecord,
  type Layout,
  recordNamed,
  type RecordLayout,
  widthOf,
} from './layout';
export * from './load-layouts';
export * from './parse-layout';
export * from './read-fixed-width';
export * from './write-fixed-width';
export * from './zoned';
