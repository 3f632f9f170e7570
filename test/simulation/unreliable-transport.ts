import { InProcessTransport } from '@fisc/messaging';
import { randomOf } from './random';

export const LONGEST_DELAY_DAYS = 4;
const HOUR_MS = 3_600_000;
const LONGEST_DELAY_MS = LONGEST_DELAY_DAYS * 24 * HOUR_MS;

export const someDelay = (random) => random.between(1, random.pick([8 * HOUR_MS, 30 * HOUR_MS, LONGEST_DELAY_MS]));

/**
 * Keeps only the promise that Kafka makes: each event comes at least once, and first in order for its source and key.
 * An event's fate follows from the seed, its type and its time, since ids differ from run to run.
 */
export class UnreliableTransport extends InProcessTransport {
  /** While it is calm, new events are repeated but not delayed. */
  isCalm = false;
  counts = { delivered: 0, delayed: 0, repeated: 0, overtaken: 0 };
  private held = [];
  private readonly ordinals = new Map();

  constructor(private readonly seed) {
    super();
  }

  async publish(events) {
    for (const event of events) {
      const source = event.type.split('.')[0];
      const ordinal = this.nextOrdinal(`${event.type} ${event.occurredAt}`);
      for (const subscriber of this.subscribers.filter(({ sources }) => sources.includes(source))) {
        const random = randomOf(this.seed, subscriber.service, event.type, event.occurredAt, ordinal);
        await this.send(subscriber, event, `${source} to ${subscriber.service}: ${event.key}`, random);
      }
    }
  }

  /** Delivers the held events that `isDue` picks, soonest first. Answers whether there were any. */
  async release(isDue) {
    const due = this.held.filter(isDue).sort((a, b) => a.dueAt - b.dueAt);
    for (const delivery of due) await this.deliver(delivery);
    return due.length > 0;
  }

  private async send(subscriber, event, lane, random) {
    const sentAt = Date.parse(event.occurredAt);
    // The stand-in bank plays the processor, whose deposits do not wait for our broker.
    const isDelayed = random.chance(0.5) && !this.isCalm && subscriber.service !== 'sandbox';
    const ahead = this.held.findLast((other) => other.lane === lane && !other.isRepeat);
    const dueAt = Math.max(sentAt + (isDelayed ? someDelay(random) : 0), ahead?.dueAt ?? 0);
    const first = { subscriber, event, lane, sentAt, dueAt };
    const repeats = random.chance(0.4) ? random.several(1, 2, () => dueAt + someDelay(random)) : [];

    if (isDelayed || ahead) {
      this.counts.delayed += 1;
      this.held.push(first);
    } else await this.deliver(first);
    this.held.push(...repeats.map((later) => ({ ...first, dueAt: later, isRepeat: true })));
  }

  private async deliver(delivery) {
    const { subscriber, event, sentAt, isRepeat } = delivery;
    await subscriber.deliver(structuredClone(event));
    this.held = this.held.filter((other) => other !== delivery);
    this.counts[isRepeat ? 'repeated' : 'delivered'] += 1;
    if (isRepeat) return;
    const isOlder = (other) => other.subscriber === subscriber && !other.isRepeat && other.sentAt < sentAt;
    if (this.held.some(isOlder)) this.counts.overtaken += 1;
  }

  private nextOrdinal(name) {
    this.ordinals.set(name, (this.ordinals.get(name) ?? 0) + 1);
    return this.ordinals.get(name);
  }
}
