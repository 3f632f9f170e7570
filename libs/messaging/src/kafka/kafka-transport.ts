import { type Envelope, sourceOf } from '@fisc/contracts';
import type { Log } from '@fisc/telemetry';
import { ClientKafka } from '@nestjs/microservices';
import { Partitioners } from 'kafkajs';
import { type Subscriber, Transport } from '../transport';
import { clientOptions, type KafkaSettings, topicOf } from './client-options';
import { KafkaAdmin } from './kafka-admin';
import { KafkaConsumer } from './kafka-consumer';

/** The broker's limit of 1 MB is on all that one request sends to a partition. */
const MOST_REQUEST_BYTES = 900_000;
const ALL_REPLICAS = -1;

/** One topic for each source service, so that a key's events of different types stay in order. */
export class KafkaTransport extends Transport {
  private readonly admin: KafkaAdmin;
  private readonly client: ClientKafka;
  private readonly consumers: KafkaConsumer[] = [];
  private readonly sources = new Map<string, string[]>();

  constructor(
    private readonly settings: KafkaSettings,
    private readonly log: Log,
  ) {
    super();
    this.admin = new KafkaAdmin(settings, log);
    this.client = new ClientKafka({
      client: clientOptions(settings, log),
      postfixId: '',
      producerOnlyMode: true,
      producer: { createPartitioner: Partitioners.DefaultPartitioner, allowAutoTopicCreation: false },
    });
  }

  subscribe(subscriber: Subscriber): void {
    this.sources.set(subscriber.service, subscriber.sources);
    this.consumers.push(new KafkaConsumer(this.settings, subscriber, () => this.admin.ensureTopics(), this.log));
  }

  async publish(events: Envelope[]): Promise<void> {
    await this.admin.ensureTopics();
    const producer = await this.client.connect().catch(async (error: unknown) => {
      // ClientKafka would remember a failed first connection for ever.
      await this.client.close();
      throw error;
    });
    for (const { source, messages } of inRequests(events)) {
      await producer.send({ topic: topicOf(this.settings, source), messages, acks: ALL_REPLICAS });
    }
  }

  async lag(service: string): Promise<number> {
    const sources = this.sources.get(service);
    return sources ? this.admin.lag(service, sources) : 0;
  }

  async close(): Promise<void> {
    await Promise.all(this.consumers.map((consumer) => consumer.close()));
    await Promise.allSettled([this.client.close(), this.admin.close()]);
  }
}

function inRequests(events: Envelope[]) {
  const requests: {
    source: string;
    bytes: number;
    messages: { key: string; value: Buffer; headers: Record<string, string> }[];
  }[] = [];
  for (const event of events) {
    const source = sourceOf(event.type);
    const value = Buffer.from(JSON.stringify(event));
    let request = requests.at(-1);
    if (request?.source !== source || request.bytes + value.length > MOST_REQUEST_BYTES) {
      requests.push((request = { source, bytes: 0, messages: [] }));
    }
    request.bytes += value.length;
    request.messages.push({
      key: event.key,
      value,
      headers: { type: event.type, 'correlation-id': event.correlationId },
    });
  }
  return requests;
}
