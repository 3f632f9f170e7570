import { Calendars, Clock } from '@fisc/calendar';
import type { ServiceName } from '@fisc/contracts';
import { Database, type Migration } from '@fisc/database';
import { deliveries } from '@fisc/file-exchange';
import { OpenActions, routesOf } from '@fisc/http';
import { Jobs } from '@fisc/jobs';
import { Inbox, Relay, Transport } from '@fisc/messaging';
import { Settings } from '@fisc/settings';
import { Log } from '@fisc/telemetry';
import { Vault } from '@fisc/vault';
import { Writer } from '@fisc/write-path';
import { Module, type Provider, type Type } from '@nestjs/common';
import { type Parts, partsOf, stackAreas } from './area';
import { AuditSealer } from './audit/audit-sealer';
import { AuditSearch } from './audit/audit-search';
import { Housekeeping } from './housekeeping';
import { opsControllers } from './ops/ops-controllers';
import { Platform } from './platform';
import { ServiceRuntime } from './service-runtime';

export interface ServiceDeclaration extends Parts {
  name: ServiceName;
  /** Its own, numbered from 100. The tables that every service has are added. */
  migrations: Migration[];
  /** Classes marked `@Area`, the lowest first. The service's own `providers` lie below them all. */
  areas?: Type[];
}

/** A service with the parts of all its areas. */
export type ServiceDefinition = Required<Omit<ServiceDeclaration, 'areas'>>;

const definitions = new WeakMap<object, ServiceDefinition>();

export function definitionOf(module: Type): ServiceDefinition {
  const definition = definitions.get(module);
  if (!definition) throw new Error(`${module.name} is not a @ServiceModule.`);
  return definition;
}

const build = (type: Type, inject: unknown[]): Provider => ({
  provide: type,
  inject: inject as Type[],
  useFactory: (...parts: unknown[]): unknown => new type(...parts),
});

/**
 * Declares a service. Its providers can inject its own `Database`, `Writer` and `Log`, and the process's `Settings`,
 * `Clock`, `Calendars`, `Vault`, `Metrics`, `Peers` and `Authenticator`.
 */
export function ServiceModule(declaration: ServiceDeclaration): ClassDecorator {
  const { name, migrations, areas = [], controllers = [], providers = [] } = declaration;
  const all = [declaration, ...areas.map(partsOf)];
  const ops = opsControllers(name, providers);
  const definition = {
    name,
    migrations,
    entities: all.flatMap((parts) => parts.entities ?? []),
    lifeCycles: [...all.flatMap((parts) => parts.lifeCycles ?? []), deliveries],
    controllers: [...all.flatMap((parts) => parts.controllers ?? []), ...ops],
    providers: all.flatMap((parts) => parts.providers ?? []),
  };
  const upkeep = [Housekeeping, AuditSealer];
  const base: Provider[] = [
    { provide: Database, inject: [Platform], useFactory: (platform: Platform) => platform.databaseOf(name) },
    { provide: Log, inject: [Platform], useFactory: (platform: Platform) => platform.log.child({ service: name }) },
    { provide: OpenActions, useFactory: () => new OpenActions(definition.controllers.flatMap(routesOf)) },
    build(Writer, [Database, Vault, Clock, Calendars, Settings]),
    build(Relay, [Database, Writer, Transport, Log]),
    build(Inbox, [Database, Writer, Transport, Log]),
    build(Jobs, [Database, Writer, Clock, Calendars, Settings, Log]),
    AuditSearch,
    ...providers,
    ...upkeep,
  ];
  @Module({ providers: base, exports: base })
  class Base {}
  stackAreas(Base, areas);
  const runtime = build(ServiceRuntime, [
    Database,
    Writer,
    Relay,
    Inbox,
    Jobs,
    Transport,
    ...definition.providers,
    ...upkeep,
  ]);
  return (target) => {
    definitions.set(target, definition);
    Module({ imports: [Base, ...areas], controllers: [...controllers, ...ops], providers: [runtime] })(target);
  };
}
