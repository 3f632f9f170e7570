import type { Envelope, EventContract } from '@fisc/contracts';
import { MarkedMethods } from '@fisc/jobs';
import type { Tx } from '@fisc/write-path';

type Handler = (tx: Tx, data: unknown, envelope: Envelope) => Promise<unknown>;

export const eventHandlers = new MarkedMethods<{ contracts: EventContract[] }, Handler>();

/**
 * `method(tx, data, envelope)` acts on each event of these types exactly once. Events of different keys come in any
 * order, so a handler stores what it cannot use yet. One that throws has its event parked.
 */
export const OnEvent = (...contracts: EventContract[]) => eventHandlers.mark({ contracts });
