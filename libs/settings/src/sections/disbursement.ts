import { section } from '../setting';

export const disbursementSettings = section('Disbursement', {});
