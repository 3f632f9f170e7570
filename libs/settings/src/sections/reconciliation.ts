import { section } from '../setting';

export const reconciliationSettings = section('Reconciliation', {});
