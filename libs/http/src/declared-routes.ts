import type { Action } from '@fisc/life-cycle';
import { RequestMethod, type Type } from '@nestjs/common';
import { METHOD_METADATA, PATH_METADATA } from '@nestjs/common/constants';
import { MetadataScanner } from '@nestjs/core';
import { FASTIFY_ROUTE_CONFIG_METADATA } from '@nestjs/platform-fastify/constants';
import type { DeclaredRoute, RouteSpec } from './route-spec';

/** A controller's routes, read from its decorators. */
export function routesOf(controller: Type): DeclaredRoute[] {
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

/** A route as the records that offer it see it. */
export interface Offer {
  route: DeclaredRoute;
  action: Action;
  collections: readonly string[];
  /** The record's field that the path names it by. */
  key: string;
  verb: string;
}

export function offerOf(route: DeclaredRoute): Offer | undefined {
  const { action, offeredOn, path } = route;
  if (!action) return undefined;
  if (offeredOn) return { route, action, key: 'id', ...offeredOn };
  const [, collection, key, verb] = /\/([\w-]+)\/:(\w+)\/([\w-]+)$/.exec(path) ?? [];
  if (!collection || !key || !verb) throw new Error(`${path} is not below a record. Say where it is \`offeredOn\`.`);
  return { route, action, collections: [collection], key, verb };
}

/** What waits for this route, if it is a second person's approval of one record. */
export const requestOf = ({ action, offeredOn }: RouteSpec) =>
  offeredOn ? undefined : action?.secondPerson?.rule.request;
