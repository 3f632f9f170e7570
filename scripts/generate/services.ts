import 'reflect-metadata';
import { MONEY_SERVICES, type ServiceName } from '@fisc/contracts';
import type { DeclaredRoute, RouteSpec } from '@fisc/http';
import { eventHandlers } from '@fisc/messaging';
import { definitionOf } from '@fisc/service';
import { RequestMethod, type Type } from '@nestjs/common';
import { METHOD_METADATA, MODULE_METADATA, PATH_METADATA } from '@nestjs/common/constants';
import { MetadataScanner } from '@nestjs/core';
import { FASTIFY_ROUTE_CONFIG_METADATA } from '@nestjs/platform-fastify/constants';
import { SandboxModule } from '../../apps/sandbox/src/sandbox.module';
import { loadServiceModules } from '../../apps/services/src';

export interface ServiceOutline {
  name: ServiceName;
  routes: DeclaredRoute[];
  /** The types of the events that it handles. */
  handles: string[];
}

function routesOf(controller: Type): DeclaredRoute[] {
  const prototype = controller.prototype as Record<string, object>;
  return new MetadataScanner().getAllMethodNames(prototype).flatMap((name) => {
    const read = (key: string): unknown => Reflect.getMetadata(key, prototype[name] ?? {});
    const config = read(FASTIFY_ROUTE_CONFIG_METADATA) as { spec: RouteSpec } | undefined;
    if (!config) return [];
    const segments = [Reflect.getMetadata(PATH_METADATA, controller), read(PATH_METADATA)].join('/').split('/');
    const method = RequestMethod[read(METHOD_METADATA) as RequestMethod];
    return { ...config.spec, method, path: `/${segments.filter(Boolean).join('/')}` };
  });
}

function outlineOf(module: Type): ServiceOutline {
  const { name, providers } = definitionOf(module);
  const controllers = Reflect.getMetadata(MODULE_METADATA.CONTROLLERS, module) as Type[];
  const handlers = eventHandlers.on(providers.map(({ prototype }) => Object.create(prototype as object) as object));
  return {
    name,
    routes: controllers.flatMap(routesOf),
    handles: handlers.flatMap(({ contracts }) => contracts.map(({ type }) => type)),
  };
}

/** What each service declares, read from its decorators so that no database is needed. */
export const outlineServices = async (): Promise<ServiceOutline[]> =>
  [...(await loadServiceModules(MONEY_SERVICES)), SandboxModule].map(outlineOf);
