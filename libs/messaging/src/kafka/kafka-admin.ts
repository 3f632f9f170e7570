import { SERVICES } from '@fisc/contracts';
import type { Log } from '@fisc/telemetry';
import { type Admin, Kafka } from 'kafkajs';
import { clientOptions, groupOf, type KafkaSettings, topicOf } from './client-options';

const DAY_MS = 86_400_000;
const USUAL_REPLICAS = 3;

/** Creates the topics, one for each source service, and measures how far a consumer is behind. */
export class KafkaAdmin {
  private readonly admin: Admin;
  private topicsReady: Promise<void> | undefined;

  constructor(
    private readonly settings: KafkaSettings,
    log: Log,
  ) {
    this.admin = new Kafka(clientOptions(settings, log)).admin();
  }

  ensureTopics(): Promise<void> {
    this.topicsReady ??= this.createTopics().catch((error: unknown) => {
      this.topicsReady = undefined;
      throw error;
    });
    return this.topicsReady;
  }

  async lag(service: string, sources: string[]): Promise<number> {
    await this.ensureTopics();
    const topics = sources.map((source) => topicOf(this.settings, source));
    let lag = 0;
    for (const { topic, partitions } of await this.admin.fetchOffsets({
      groupId: groupOf(this.settings, service),
      topics,
    })) {
      for (const { partition, low, high } of await this.admin.fetchTopicOffsets(topic)) {
        const committed = Number(partitions.find((each) => each.partition === partition)?.offset ?? -1);
        lag += Math.max(0, Number(high) - Math.max(committed, Number(low)));
      }
    }
    return lag;
  }

  /** Changes nothing. */
  async countBrokers(): Promise<number> {
    await this.admin.connect();
    return (await this.admin.describeCluster()).brokers.length;
  }

  close(): Promise<void> {
    return this.admin.disconnect();
  }

  private async createTopics(): Promise<void> {
    await this.admin.connect();
    const existing = await this.admin.listTopics();
    const missing = SERVICES.map((source) => topicOf(this.settings, source)).filter(
      (topic) => !existing.includes(topic),
    );
    if (missing.length === 0) return;
    const { brokers } = await this.admin.describeCluster();
    const {
      partitions: numPartitions,
      replicationFactor = Math.min(USUAL_REPLICAS, brokers.length),
      retentionDays,
    } = this.settings;
    const configEntries = [
      { name: 'retention.ms', value: String(retentionDays * DAY_MS) },
      { name: 'min.insync.replicas', value: String(Math.max(1, replicationFactor - 1)) },
    ];
    await this.admin.createTopics({
      waitForLeaders: false,
      topics: missing.map((topic) => ({ topic, numPartitions, replicationFactor, configEntries })),
    });
  }
}
