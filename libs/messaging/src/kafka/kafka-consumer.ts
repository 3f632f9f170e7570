import { setTimeout as sleep } from 'node:timers/promises';
import type { Log } from '@fisc/telemetry';
import { type KafkaContext, ServerKafka } from '@nestjs/microservices';
import { Partitioners } from 'kafkajs';
import type { Subscriber } from '../transport';
import { clientOptions, groupOf, type KafkaSettings, topicOf } from './client-options';

const RETRY_MS = 1000;
const HEARTBEAT_MS = 1000;

/** Feeds one service from Kafka. Whatever stops kafkajs's consumer, a new one takes up at the last committed offset. */
export class KafkaConsumer {
  private readonly stopping = new AbortController();
  private readonly finished: Promise<void>;

  constructor(
    private readonly settings: KafkaSettings,
    private readonly subscriber: Subscriber,
    private readonly ensureTopics: () => Promise<void>,
    private readonly log: Log,
  ) {
    this.finished = this.keepConsuming();
  }

  close(): Promise<void> {
    this.stopping.abort();
    return this.finished;
  }

  private async keepConsuming(): Promise<void> {
    while (!this.stopping.signal.aborted) {
      const server = this.createServer();
      try {
        await this.ensureTopics();
        await this.consumeUntilStopped(server);
      } catch (error) {
        this.log.warn('The consumer waits for Kafka', { service: this.subscriber.service, error });
      }
      await server.close().catch(() => undefined);
      await this.pause();
    }
  }

  private async consumeUntilStopped(server: ServerKafka): Promise<void> {
    const { signal } = this.stopping;
    let end: (error?: unknown) => void = () => undefined;
    const ended = new Promise<unknown>((resolve) => (end = resolve));
    const onAbort = () => end();
    const crashes = server.status.subscribe(
      (status) => String(status) === 'crashed' && end(new Error('The consumer crashed.')),
    );
    signal.addEventListener('abort', onAbort);
    await server.listen((error) => error && end(error));
    if (signal.aborted) end();
    const failure = await ended;
    crashes.unsubscribe();
    signal.removeEventListener('abort', onAbort);
    if (failure) throw failure;
  }

  private createServer(): ServerKafka {
    const { settings, subscriber } = this;
    const server = new ServerKafka({
      client: clientOptions(settings, this.log),
      postfixId: '',
      consumer: {
        groupId: groupOf(settings, subscriber.service),
        sessionTimeout: settings.sessionSeconds * 1000,
        heartbeatInterval: HEARTBEAT_MS,
        maxWaitTimeInMs: 500,
        allowAutoTopicCreation: false,
        retry: { retries: 3, restartOnFailure: () => Promise.resolve(false) },
      },
      producer: { createPartitioner: Partitioners.DefaultPartitioner },
      subscribe: { fromBeginning: true },
    });
    for (const source of subscriber.sources) {
      server.addHandler(
        topicOf(settings, source),
        (message: unknown, context?: KafkaContext) => this.deliver(message, context),
        true,
      );
    }
    return server;
  }

  /** Waits out a database outage in place, with heartbeats, so that the partition keeps its order and its owner. */
  private async deliver(message: unknown, context?: KafkaContext): Promise<void> {
    const heartbeats = setInterval(
      () =>
        void context
          ?.getHeartbeat()()
          .catch(() => undefined),
      HEARTBEAT_MS,
    );
    try {
      for (;;) {
        try {
          return await this.subscriber.deliver(message);
        } catch (error) {
          if (this.stopping.signal.aborted) throw error;
          this.log.warn('An event waits for the database', { service: this.subscriber.service, error });
          await this.pause();
        }
      }
    } finally {
      clearInterval(heartbeats);
    }
  }

  private pause(): Promise<void> {
    return sleep(RETRY_MS, undefined, { signal: this.stopping.signal }).catch(() => undefined);
  }
}
