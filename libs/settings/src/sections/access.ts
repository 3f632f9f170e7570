import { section } from '../setting';

export const accessSettings = section('Sign-in', {});
