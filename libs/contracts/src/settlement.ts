import { z } from 'zod';
import { event, partFields } from './event';

export const STREAMS = ['card', 'echeck'] as const;
export type Stream = (typeof STREAMS)[number];

const code = z.string().nullable();

/** A revenue line has a revenue source, an expense line an object. */
export const codingBlockSchema = z.object({
  fund: z.string(),
  organization: code,
  subOrganization: code,
  activity: code,
  revenueSource: code,
  subRevenue: code,
  object: code,
  project: code,
  reportingCategory: code,
  location: code,
});
export type CodingBlock = z.output<typeof codingBlockSchema>;

export const LINE_KINDS = ['receipt', 'refund', 'chargeback', 'processing_fee', 'transfer_fee', 'adjustment'] as const;

/** A gross total of one kind on one coding block. Its sign is its effect on cash. */
export const totalLineSchema = codingBlockSchema.extend({
  /** `GET /v1/transfer-lines/{id}/payments` lists what is behind the total. */
  id: z.uuid(),
  agency: z.string(),
  kind: z.enum(LINE_KINDS),
  vendorCode: code,
  amountCents: z.int(),
});
export type TotalLine = z.output<typeof totalLineSchema>;

export const transferMade = event(
  'settlement.transfer-made',
  'The processor moves money. The lines of all parts add up to the bank amount. Key: the transfer id.',
  {
    transferId: z.uuid(),
    stream: z.enum(STREAMS),
    settlementDays: z.array(z.iso.date()),
    netCents: z.int(),
    transferFeeCents: z.int(),
    bankAmountCents: z.int(),
    expectedOn: z.iso.date(),
    ...partFields,
    lines: z.array(totalLineSchema),
  },
);

export const transferAdjusted = event(
  'settlement.transfer-adjusted',
  'Money that a transfer carried on the suspense block moves to its funds. The lines add up to zero. Key: the transfer id.',
  { adjustmentId: z.uuid(), transferId: z.uuid(), lines: z.array(totalLineSchema) },
);
