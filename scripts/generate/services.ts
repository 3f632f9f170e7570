import 'reflect-metadata';
import { MONEY_SERVICES, type ServiceName } from '@fisc/contracts';
import { type DeclaredRoute, routesOf } from '@fisc/http';
import type { Outline } from '@fisc/life-cycle';
import { eventHandlers } from '@fisc/messaging';
import { definitionOf } from '@fisc/service';
import type { Type } from '@nestjs/common';
import { SandboxModule } from '../../apps/sandbox/src/sandbox.module';
import { loadServiceModules } from '../../apps/services/src';

export interface ServiceOutline {
  name: ServiceName;
  routes: DeclaredRoute[];
  /** The types of the events that it handles. */
  handles: string[];
  lifeCycles: Outline[];
}

function outlineOf(module: Type): ServiceOutline {
  const { name, providers, controllers, lifeCycles } = definitionOf(module);
  const handlers = eventHandlers.on(providers.map(({ prototype }) => Object.create(prototype as object) as object));
  return {
    name,
    lifeCycles,
    routes: controllers.flatMap(routesOf),
    handles: handlers.flatMap(({ contracts }) => contracts.map(({ type }) => type)),
  };
}

/** What each service declares, read from its decorators so that no database is needed. */
export const outlineServices = async (): Promise<ServiceOutline[]> =>
  [...(await loadServiceModules(MONEY_SERVICES)), SandboxModule].map(outlineOf);
