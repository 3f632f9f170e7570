import {
  Delivery,
  FILE_COLLECTION,
  FileStore,
  InboundFiles,
  openRemote,
  OutboundFile,
  OutboundFiles,
} from '@fisc/file-exchange';
import { ServiceModule } from '@fisc/service';
import { Metrics } from '@fisc/telemetry';
import { startFisc } from '../support/fisc';

/** It has no `Delivery`, so that nothing leaves until a test's replica sends it. */
@ServiceModule({
  name: 'disbursement',
  migrations: [],
  entities: [OutboundFile],
  controllers: [],
  providers: [...FILE_COLLECTION, OutboundFiles],
})
class ExchangeModule {}

/** A service that only sends and takes files, whose replicas the test starts and runs. */
export async function startExchange() {
  const fisc = await startFisc({ services: [], modules: [ExchangeModule], bank: 'manual' });
  const { host } = fisc.sandbox;
  const { database, writer } = host.runtime('disbursement');
  const [files, store] = [OutboundFiles, FileStore].map(fisc.provider);
  // Replicas with the same settings share a connection, which is slow to make.
  const opened = new Map();
  const outcomes = [];
  const stale = new Set();
  files.register('sample', {
    mayLeave: async (_, file) => !stale.has(file.id),
    onOutcome: async (_, { id, status }) => void outcomes.push({ id, status }),
  });

  return {
    fisc,
    files,
    writer,
    /** The ids of the files that may no longer leave. */
    stale,
    add: (name, content) => writer.run((tx) => files.add(tx, { name, kind: 'sample', destination: 'bank', content })),
    read: ({ id }) => database.get(OutboundFile, id),
    /** What the file's owner has been told. */
    outcomesOf: (file) => outcomes.filter(({ id }) => id === file.id).map(({ status }) => status),

    /** `around` gets each call to the server, as its name and a function that makes it. */
    replica({ bank = {}, quietMs = 0, uploadBytes = 1 << 24, around = (_name, call, _args) => call() } = {}) {
      const settings = { bank: { ...host.settings.bank, ...bank }, exchange: { quietMs }, limits: { uploadBytes } };
      const key = JSON.stringify(bank);
      const real = opened.get(key) ?? opened.set(key, openRemote(settings.bank)).get(key);
      const through = (name) => [name, (...args) => around(name, () => real[name](...args), args)];
      const remote = Object.fromEntries(['list', 'sizeOf', 'read', 'write', 'rename', 'remove'].map(through));
      const remotes = {
        destinations: { bank: { remote, folder: 'to-bank' } },
        sources: { bank: { remote, folder: 'from-bank' } },
      };
      const delivery = new Delivery(database, writer, files, store, remotes, settings, new Metrics());
      const inbound = new InboundFiles(database, writer, remotes, settings);
      return {
        deliver: () => delivery.deliverAll(),
        /** Adds the new files to `taken`, by name. */
        async collect(taken = {}) {
          await inbound.collect('bank', async (_, { name, bytes }) => (taken[name] = bytes));
          return taken;
        },
      };
    },

    async stop() {
      await Promise.all([...opened.values()].map((remote) => remote.close()));
      await fisc.stop();
    },
  };
}
