import { section } from '../setting';

export const alertSettings = section('Alerts', {});
