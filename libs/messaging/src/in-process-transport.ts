import { type Envelope, sourceOf } from '@fisc/contracts';
import { type Subscriber, Transport } from './transport';

/** Hands events straight to their handlers. An event leaves the outbox only after every one of them has committed. */
export class InProcessTransport extends Transport {
  protected readonly subscribers: Subscriber[] = [];

  subscribe(subscriber: Subscriber): void {
    this.subscribers.push(subscriber);
  }

  async publish(events: Envelope[]): Promise<void> {
    for (const event of events) {
      for (const subscriber of this.subscribers) {
        if (subscriber.sources.includes(sourceOf(event.type))) await subscriber.deliver(event);
      }
    }
  }

  lag(): Promise<number> {
    return Promise.resolve(0);
  }

  close(): Promise<void> {
    return Promise.resolve();
  }
}
