import type { Envelope } from '@fisc/contracts';

export interface Subscriber {
  service: string;
  /** The services whose events it handles. */
  sources: string[];
  /** Resolves once the message is handled, parked or found irrelevant. If it rejects, the message must come again. */
  deliver(message: unknown): Promise<void>;
}

/** Carries events between services at least once, and in order for each source and key. */
export abstract class Transport {
  abstract subscribe(subscriber: Subscriber): void;

  /** Resolves once the events are safe with the transport. */
  abstract publish(events: Envelope[]): Promise<void>;

  /** How many events that service has yet to take. */
  abstract lag(service: string): Promise<number>;

  /** Lets the deliveries in hand finish. */
  abstract close(): Promise<void>;
}
