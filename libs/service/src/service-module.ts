import { Calendars, Clock } from '@fisc/calendar';
import type { ServiceName } from '@fisc/contracts';
import { Database, type EntityClass, type Migration } from '@fisc/database';
import { Jobs } from '@fisc/jobs';
import { Inbox, Relay, Transport } from '@fisc/messaging';
import { Settings } from '@fisc/settings';
import { Log } from '@fisc/telemetry';
import { Vault } from '@fisc/vault';
import { Writer } from '@fisc/write-path';
import { Module, type Provider, type Type } from '@nestjs/common';
import { AuditSealer } from './audit/audit-sealer';
import { AuditSearch } from './audit/audit-search';
import { Housekeeping } from './housekeeping';
import { opsControllers } from './ops/ops-controllers';
import { Platform } from './platform';
import { ServiceRuntime } from './service-runtime';

export interface ServiceDefinition {
  name: ServiceName;
  /** Its own, numbered from 100. The tables that every service has are added. */
  migrations: Migration[];
  entities: EntityClass<object>[];
  controllers: Type[];
  /** `@OnEvent`, `@DailyJob` and `@Poll` methods are found on these. */
  providers: Type[];
}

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
export function ServiceModule(definition: ServiceDefinition): ClassDecorator {
  const { name } = definition;
  const own = [...definition.providers, Housekeeping, AuditSealer];
  const providers: Provider[] = [
    { provide: Database, inject: [Platform], useFactory: (platform: Platform) => platform.databaseOf(name) },
    { provide: Log, inject: [Platform], useFactory: (platform: Platform) => platform.log.child({ service: name }) },
    build(Writer, [Database, Vault, Clock, Calendars]),
    build(Relay, [Database, Writer, Transport, Log]),
    build(Inbox, [Database, Writer, Transport, Log]),
    build(Jobs, [Database, Writer, Clock, Calendars, Settings, Log]),
    build(ServiceRuntime, [Database, Writer, Relay, Inbox, Jobs, Transport, ...own]),
    AuditSearch,
    ...own,
  ];
  return (target) => {
    definitions.set(target, definition);
    Module({ controllers: [...definition.controllers, ...opsControllers(name, own)], providers })(target);
  };
}
