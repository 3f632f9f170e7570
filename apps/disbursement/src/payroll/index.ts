export { PayrollArea } from './payroll.area';
