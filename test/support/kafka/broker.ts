import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, openSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { freePort } from '@fisc/embedded-database';
import { packageRoot } from '@fisc/release';
import { eventually } from '../eventually';
import { newFolder, removeFolder } from '../files';

const run = promisify(execFile);
const CLUSTER_ID = 'ZmlzYy10ZXN0LWJyb2tlcg';
const JAVA_OPTIONS = [
  '-Xms256m',
  '-Xmx512m',
  '-XX:+UseSerialGC',
  '-XX:TieredStopAtLevel=1',
  '-XX:-UsePerfData',
  // Checking the bytecode of Kafka's own jars is a large part of each start.
  '-XX:+UnlockDiagnosticVMOptions',
  '-XX:-BytecodeVerificationRemote',
  '-Dorg.slf4j.simpleLogger.showDateTime=true',
];

/** Maven fetches the broker's jars once. */
async function classPath() {
  const [pom, file] = [join(__dirname, 'pom.xml'), join(packageRoot, '.cache', 'kafka-classpath')];
  const isCurrent = existsSync(file) && statSync(file).mtimeMs > statSync(pom).mtimeMs;
  if (!isCurrent || !readFileSync(file, 'utf8').split(delimiter).every(existsSync)) {
    mkdirSync(join(packageRoot, '.cache'), { recursive: true });
    const staged = `${file}.${process.pid}`;
    await run('mvn', [
      '--batch-mode',
      '--quiet',
      '-f',
      pom,
      'dependency:build-classpath',
      `-Dmdep.outputFile=${staged}`,
    ]).catch((error) => {
      throw new Error(`Maven could not fetch Kafka: ${error.stdout || error.message}`);
    });
    renameSync(staged, file);
  }
  return readFileSync(file, 'utf8');
}

function propertiesOf(folder, port, controllerPort, secure) {
  const listeners = [`PLAINTEXT://127.0.0.1:${port}`, ...(secure ? [`SASL_SSL://127.0.0.1:${secure.port}`] : [])];
  return {
    'process.roles': 'broker,controller',
    'node.id': 1,
    'controller.quorum.voters': `1@127.0.0.1:${controllerPort}`,
    'controller.listener.names': 'CONTROLLER',
    listeners: [...listeners, `CONTROLLER://127.0.0.1:${controllerPort}`].join(),
    'advertised.listeners': listeners.join(),
    'listener.security.protocol.map': 'PLAINTEXT:PLAINTEXT,SASL_SSL:SASL_SSL,CONTROLLER:PLAINTEXT',
    'log.dirs': join(folder, 'data'),
    'auto.create.topics.enable': false,
    'offsets.topic.replication.factor': 1,
    'offsets.topic.num.partitions': 1,
    'transaction.state.log.replication.factor': 1,
    'transaction.state.log.min.isr': 1,
    'group.initial.rebalance.delay.ms': 0,
    'group.min.session.timeout.ms': 1000,
    'broker.heartbeat.interval.ms': 500,
    'broker.session.timeout.ms': 4000,
    'log.cleaner.dedupe.buffer.size': 2_000_000,
    ...(secure && {
      'sasl.enabled.mechanisms': 'SCRAM-SHA-512',
      'listener.name.sasl_ssl.scram-sha-512.sasl.jaas.config':
        'org.apache.kafka.common.security.scram.ScramLoginModule required;',
      'ssl.keystore.type': 'PEM',
      'ssl.keystore.location': secure.keyAndCertificateFile,
    }),
  };
}

/**
 * One KRaft node of Apache Kafka on loopback. `secure` adds a listener with TLS and SCRAM:
 * `{ port, keyAndCertificateFile, username, password }`.
 */
export async function startBroker({ port = 0, secure = undefined } = {}) {
  const java = [...JAVA_OPTIONS, '-cp', await classPath()];
  const folder = newFolder();
  const [settings, log] = [join(folder, 'server.properties'), join(folder, 'log')];
  const clientPort = port || (await freePort());
  const properties = propertiesOf(folder, clientPort, await freePort(), secure);
  writeFileSync(
    settings,
    Object.entries(properties)
      .map(([name, value]) => `${name}=${value}\n`)
      .join(''),
  );
  const users = secure ? ['--add-scram', `SCRAM-SHA-512=[name=${secure.username},password=${secure.password}]`] : [];
  await run('java', [...java, 'kafka.tools.StorageTool', 'format', '-t', CLUSTER_ID, '-c', settings, ...users]);

  let child;
  const isRunning = () => child.exitCode === null && child.signalCode === null;
  const broker = {
    address: `127.0.0.1:${clientPort}`,

    /** Starts it again on the same port and data, after `kill`. */
    async start() {
      const output = openSync(log, 'w');
      child = spawn('java', [...java, 'kafka.Kafka', settings], { stdio: ['ignore', output, output] });
      await eventually(() => !isRunning() || readFileSync(log, 'utf8').includes('Kafka Server started'), 180_000);
      if (!isRunning()) throw new Error(`Kafka did not start:\n${readFileSync(log, 'utf8').slice(-2000)}`);
    },

    async kill(signal = 'SIGKILL') {
      if (isRunning() && child.kill(signal)) await once(child, 'exit');
    },

    async stop() {
      await broker.kill();
      removeFolder(folder);
    },
  };
  await broker.start().catch((error) => broker.stop().then(() => Promise.reject(error)));
  return broker;
}

/** The broker of KAFKA_BROKERS, or one of our own. For suites that do not stop it. */
export const anyBroker = async () =>
  process.env.KAFKA_BROKERS ? { address: process.env.KAFKA_BROKERS, stop: async () => {} } : startBroker();

export const BROKER_TOOLS = process.env.KAFKA_BROKERS ? [] : ['java', 'mvn'];
