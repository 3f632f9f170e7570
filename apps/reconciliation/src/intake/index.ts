export { IntakeArea } from './intake.area';
