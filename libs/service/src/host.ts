import 'reflect-metadata';
import type { AddressInfo } from 'node:net';
import { Authenticator } from '@fisc/access';
import { BusinessCalendar, Calendars, Clock, federalReserveCalendar, Zone } from '@fisc/calendar';
import { MONEY_SERVICES } from '@fisc/contracts';
import type { Database } from '@fisc/database';
import { configureServer, createAdapter, type DeclaredRoute, Peers } from '@fisc/http';
import { Loop } from '@fisc/jobs';
import { openTransport, Transport } from '@fisc/messaging';
import { Settings } from '@fisc/settings';
import { Log, Metrics } from '@fisc/telemetry';
import { KeyWatch, Vault } from '@fisc/vault';
import type { Type, ValueProvider } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import { type OpenAPIObject, SwaggerModule } from '@nestjs/swagger';
import { describeApi } from './describe-api';
import { addConsole } from './console-files';
import { Platform } from './platform';
import { addProbes } from './probes';
import { ACCESS_SCHEMA, masterKeysOf, openSchema, openVault } from './schemas';
import { definitionOf } from './service-module';
import { ServiceRuntime } from './service-runtime';

export interface HostOptions {
  settings: Settings;
  /** Classes marked `@ServiceModule`. */
  services: Type[];
  clock?: Clock;
  transport?: Transport;
  /** Further values that any service can inject. */
  values?: ValueProvider[];
}

export function calendarsOf({ calendar }: Settings): Calendars {
  const state = new BusinessCalendar(calendar.stateHolidays, calendar.saturdayHoliday);
  return new Calendars(new Zone(calendar.timeZone), federalReserveCalendar(calendar.extraBankHolidays), state);
}

class HostModule {}

/** One process: any of the services, behind one HTTP port. */
export class Host {
  app!: NestFastifyApplication;
  routes: DeclaredRoute[] = [];
  runtimes: ServiceRuntime[] = [];
  private readonly databases = new Map<string, Database>();
  private transport: Transport | undefined;
  private keys: { watch: KeyWatch; loop: Loop } | undefined;

  private constructor(readonly settings: Settings) {}

  /** Opens and migrates the schemas, and builds the services. Nothing runs or listens until `start`. */
  static async create(options: HostOptions): Promise<Host> {
    const host = new Host(options.settings);
    await host.closeOnFailure(() => host.build(options));
    return host;
  }

  get url(): string {
    const { address, family, port } = this.app.getHttpServer().address() as AddressInfo;
    return `http://${family === 'IPv6' ? `[${address}]` : address}:${port}`;
  }

  runtime(service: string): ServiceRuntime {
    const runtime = this.runtimes.find(({ name }) => name === service);
    if (!runtime) throw new Error(`${service} does not run in this process.`);
    return runtime;
  }

  start(): Promise<void> {
    return this.closeOnFailure(async () => {
      await this.keys?.watch.refresh();
      this.keys?.loop.start();
      const { host, port } = this.settings.server;
      await this.app.listen(port, host).catch((error: NodeJS.ErrnoException) => {
        throw error.code === 'EADDRINUSE'
          ? new Error(`Port ${port} is in use. Choose another with --port or FISC_PORT.`)
          : error;
      });
      for (const runtime of this.runtimes) runtime.listen();
      for (const runtime of this.runtimes) await runtime.start();
    });
  }

  /** Finishes the requests, jobs and events in hand, in that order, then lets go of everything. */
  async close(): Promise<void> {
    await (this.app as NestFastifyApplication | undefined)?.getHttpAdapter().close();
    await Promise.all(this.runtimes.map((runtime) => runtime.stop()));
    await this.transport?.close();
    await this.keys?.loop.stop();
    await this.keys?.watch.leave();
    await (this.app as NestFastifyApplication | undefined)?.close();
    await Promise.all([...this.databases.values()].map((database) => database.close()));
    this.databases.clear();
  }

  private async build({ settings, services, clock = new Clock(), transport, values = [] }: HostOptions): Promise<void> {
    const log = Log.create(settings.server.logLevel);
    const definitions = services.map(definitionOf);
    const access = await openSchema(settings, definitions.find(({ name }) => name === 'access') ?? ACCESS_SCHEMA);
    this.databases.set('access', access);
    // A wrong key stops here, before any other schema is touched.
    const vault = await openVault(settings, access);
    const watch = new KeyWatch(access, vault, masterKeysOf(settings));
    const onError = (error: unknown) => log.warn('The data keys cannot be refreshed', { error });
    this.keys = { watch, loop: new Loop(() => watch.refresh(), settings.database.keyWatchSeconds * 1000, onError) };
    for (const definition of definitions) {
      if (definition.name !== 'access') this.databases.set(definition.name, await openSchema(settings, definition));
    }
    this.transport = transport ?? (await openTransport(settings, log));

    const adapter = createAdapter(settings);
    const server = adapter.getInstance();
    const metrics = new Metrics();
    const authenticator = new Authenticator(access, clock);
    const peers = new Peers(vault, (service) =>
      this.databases.has(service) ? server : settings.server[`${service}Url`],
    );
    const providers: ValueProvider[] = [
      { provide: Platform, useValue: new Platform(this.databases, log) },
      { provide: Settings, useValue: settings },
      { provide: Clock, useValue: clock },
      { provide: Calendars, useValue: calendarsOf(settings) },
      { provide: Vault, useValue: vault },
      { provide: Transport, useValue: this.transport },
      { provide: Metrics, useValue: metrics },
      { provide: Authenticator, useValue: authenticator },
      { provide: Peers, useValue: peers },
      ...values,
    ];
    const root = { module: HostModule, global: true, imports: services, providers, exports: providers };
    this.app = await NestFactory.create<NestFastifyApplication>(root, adapter, {
      logger: false,
      abortOnError: false,
      bodyParser: false,
    });
    this.routes = configureServer(this.app, { settings, authenticator, peers, vault, log, metrics });
    addProbes(server, access, metrics);
    addConsole(server);
    const elsewhere = MONEY_SERVICES.filter((name) => !this.databases.has(name) && settings.server[`${name}Url`]);
    const describe = () => describeApi(this.routes, elsewhere) as OpenAPIObject;
    SwaggerModule.setup('docs', this.app, describe, {
      jsonDocumentUrl: 'openapi.json',
      raw: ['json'],
      customSiteTitle: 'Fisc API',
      swaggerOptions: { validatorUrl: null },
    });
    await this.app.init();
    this.runtimes = services.map((service) => this.app.select(service).get(ServiceRuntime, { strict: true }));
  }

  private async closeOnFailure(work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      await this.close();
      throw error;
    }
  }
}
