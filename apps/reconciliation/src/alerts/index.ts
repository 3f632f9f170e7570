export { AlertsArea } from './alerts.area';
