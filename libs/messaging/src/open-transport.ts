import type { Settings } from '@fisc/settings';
import type { Log } from '@fisc/telemetry';
import { InProcessTransport } from './in-process-transport';
import type { Transport } from './transport';

export async function openTransport({ kafka }: Settings, log: Log): Promise<Transport> {
  if (!kafka.brokers) return new InProcessTransport();
  const { KafkaTransport } = await import('./kafka/kafka-transport');
  return new KafkaTransport(kafka, log);
}

export async function countBrokers({ kafka }: Settings, log: Log): Promise<number> {
  const { KafkaAdmin } = await import('./kafka/kafka-admin');
  const admin = new KafkaAdmin(kafka, log);
  return admin.countBrokers().finally(() => admin.close());
}
