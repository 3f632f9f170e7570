export { ReportsArea } from './reports.area';
