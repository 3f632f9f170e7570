import { Kafka, logLevel, Partitioners } from 'kafkajs';

export const clientOf = (broker) => new Kafka({ brokers: [broker.address], logLevel: logLevel.NOTHING });

/** Writes to the topics, as a stranger could. Each item is `{ topic, messages }`. */
export async function publishAll(broker, topicMessages) {
  const producer = clientOf(broker).producer({ createPartitioner: Partitioners.DefaultPartitioner });
  await producer.connect();
  await producer.sendBatch({ topicMessages }).finally(() => producer.disconnect());
}
