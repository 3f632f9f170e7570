import { DELIVERY_STATUSES } from '@fisc/file-exchange';
import { field, listQuery, shownDate, shownTime, withActions } from '@fisc/http';
import { z } from 'zod';
import { ACTIONS } from '../layouts/layout';
import { FILE_KINDS } from './records';

const warrantNumber = field.text(30).describe('A warrant number.');

export const fileQuery = listQuery({
  kind: z.enum(FILE_KINDS),
  status: z.enum(DELIVERY_STATUSES),
  from: field.date,
  to: field.date,
  q: warrantNumber,
});
export type FileQuery = z.output<typeof fileQuery>;

export const recordQuery = listQuery({ q: warrantNumber });
export type RecordQuery = z.output<typeof recordQuery>;

export const fileSchema = withActions(
  'positive-pay-files',
  z.object({
    id: z.string(),
    name: z.string(),
    kind: z.enum(FILE_KINDS),
    status: z.enum(DELIVERY_STATUSES),
    layout: z.string(),
    needsBankConfirmation: z.boolean().describe('The layout is a shipped one, which no bank has confirmed.'),
    recordCount: z.int(),
    totalCents: z.int(),
    createdAt: shownTime,
    deliveredAt: shownTime.nullable(),
    lastError: z.string().nullable(),
  }),
);

export const recordSchema = z.object({
  id: z.string(),
  action: z.enum(ACTIONS),
  warrantNumber: z.string(),
  amountCents: z.int(),
  payeeName: z.string().nullable(),
  issuedOn: shownDate.nullable(),
  presentedOn: shownDate.nullable(),
  reason: z.string().nullable().describe('Of the void, or of the exception.'),
});
