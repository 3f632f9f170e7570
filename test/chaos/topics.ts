import { MONEY_SERVICES } from '@fisc/contracts';
import { newId } from '@fisc/database';
import { clientOf, publishAll } from '../support/kafka/client';
import { soon } from './rig';

const topicOf = ({ cluster }, source) => `${cluster.settings.FISC_KAFKA_PREFIX}.${source}`;

/** Writes to a service's topic. */
export const publish = (rig, source, messages) => publishAll(rig.broker, [{ topic: topicOf(rig, source), messages }]);

/** Every message on the services' topics so far, as `publishAll` takes them. */
export async function readTopics(rig) {
  const kafka = clientOf(rig.broker);
  const [admin, consumer] = [kafka.admin(), kafka.consumer({ groupId: newId(), maxWaitTimeInMs: 100 })];
  const byTopic = new Map(MONEY_SERVICES.map((source) => [topicOf(rig, source), []]));
  try {
    await Promise.all([admin.connect(), consumer.connect()]);
    const ends = await Promise.all([...byTopic.keys()].map((topic) => admin.fetchTopicOffsets(topic)));
    let left = ends.flat().reduce((sum, { high }) => sum + Number(high), 0);
    await consumer.subscribe({ topics: [...byTopic.keys()], fromBeginning: true });
    await consumer.run({
      async eachMessage({ topic, message: { key, value } }) {
        byTopic.get(topic).push({ key, value });
        left -= 1;
      },
    });
    await soon(() => left <= 0);
  } finally {
    await Promise.all([admin.disconnect(), consumer.disconnect()]);
  }
  return [...byTopic].map(([topic, messages]) => ({ topic, messages })).filter(({ messages }) => messages.length > 0);
}
