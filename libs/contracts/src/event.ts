import { z } from 'zod';

export const MONEY_SERVICES = ['settlement', 'spi', 'disbursement', 'reconciliation'] as const;
export const SERVICES = [...MONEY_SERVICES, 'access', 'sandbox'] as const;
export type MoneyService = (typeof MONEY_SERVICES)[number];
export type ServiceName = (typeof SERVICES)[number];

export interface EventContract<Data = unknown> {
  type: `${ServiceName}.${string}`;
  version: number;
  /** What it means, and what its key is. Events with one source and one key arrive in order; no others do. */
  description: string;
  schema: z.ZodType<Data>;
}

export type DataOf<Contract extends EventContract> = z.output<Contract['schema']>;

/** Every declared event, by type. */
export const EVENT_CONTRACTS = new Map<string, EventContract>();

export function event<Shape extends z.ZodRawShape>(type: EventContract['type'], description: string, shape: Shape) {
  const contract: EventContract<z.output<z.ZodObject<Shape>>> = {
    type,
    version: 1,
    description,
    schema: z.object(shape),
  };
  EVENT_CONTRACTS.set(type, contract);
  return contract;
}

export const envelopeSchema = z.object({
  id: z.uuid(),
  type: z.string().regex(/^[a-z]+\.[a-z-]+$/),
  version: z.int(),
  key: z.string().regex(/^[^\0]{1,300}$/),
  occurredAt: z.iso.datetime({ offset: true }),
  correlationId: z.string().regex(/^[\w.:-]{1,100}$/),
  data: z.unknown(),
});
export type Envelope = z.output<typeof envelopeSchema>;

export const sourceOf = (type: string): string => type.slice(0, type.indexOf('.'));

/** The numbers of one part of a long list, counted from 1. */
export const partFields = { part: z.int(), parts: z.int() };

/** At a few hundred bytes an item, a part stays well under Kafka's 1 MB. */
export const ITEMS_PER_PART = 1000;

export function inParts<T>(all: readonly T[]): { part: number; parts: number; items: T[] }[] {
  const parts = Math.ceil(all.length / ITEMS_PER_PART);
  return Array.from({ length: parts }, (_, i) => ({
    part: i + 1,
    parts,
    items: all.slice(i * ITEMS_PER_PART, (i + 1) * ITEMS_PER_PART),
  }));
}
