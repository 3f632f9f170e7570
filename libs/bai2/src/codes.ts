import type { AsOfModifier, GroupStatus } from './statement';

export const RECORD = {
  fileHeader: '01',
  groupHeader: '02',
  account: '03',
  detail: '16',
  accountTrailer: '49',
  continuation: '88',
  groupTrailer: '98',
  fileTrailer: '99',
} as const;

/** In the order of their codes, from 1. */
export const GROUP_STATUSES: readonly GroupStatus[] = ['update', 'deletion', 'correction', 'test'];
export const AS_OF_MODIFIERS: readonly AsOfModifier[] = [
  'interim_previous_day',
  'final_previous_day',
  'interim_same_day',
  'final_same_day',
];

export const DEFAULT_CURRENCY = 'USD';
export const USUAL_RECORD_LENGTH = 80;
