import { createHash } from 'node:crypto';
import { inspect } from 'node:util';
import { type Envelope, envelopeSchema } from '@fisc/contracts';

export const UNREADABLE = 'unknown.unreadable';
/** Far past any contract, and far short of what would overflow the stack as the message is parked. */
const MOST_DEPTH = 32;

const isDeeperThan = (depth: number, value: unknown): boolean =>
  typeof value === 'object' &&
  value !== null &&
  (depth === 0 || Object.values(value).some((inner) => isDeeperThan(depth - 1, inner)));

/** Whatever the message is, the result can be parked. One that could not would block its partition for ever. */
export function readEnvelope(message: unknown): Envelope {
  if (isDeeperThan(MOST_DEPTH, message)) return wrapUnreadable(inspect(message));
  return envelopeSchema.safeParse(message).data ?? wrapUnreadable(JSON.stringify(message) ?? '');
}

/** Its id comes from its content, so that it is parked once. It could hold anything, so only its start is kept, without digits. */
function wrapUnreadable(text: string): Envelope {
  const id = createHash('sha256')
    .update(text)
    .digest('hex')
    .replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, '$1-$2-8$3-8$4-$5');
  const data = text.slice(0, 200).replace(/[^ -~]|\d/g, '#');
  return { id, type: UNREADABLE, version: 1, key: id, occurredAt: new Date(0).toISOString(), correlationId: id, data };
}
