// `npm run kafka [-- PORT]`: the tests' broker, for development. Its data ends with it.
import { stopRequested } from '../../../apps/cli/src/stop-requested';
import { startBroker } from './broker';

async function main() {
  const stopped = stopRequested();
  const broker = await startBroker({ port: Number(process.argv[2] ?? 9092) });
  console.log(`Kafka is ready: KAFKA_BROKERS=${broker.address}`);
  await stopped;
  await broker.stop();
}

main().catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
