export { RecordsArea } from './records.area';
