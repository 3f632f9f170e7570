import {
  applyDecorators,
  createParamDecorator,
  type ExecutionContext,
  Get,
  Param,
  Post,
  UseInterceptors,
} from '@nestjs/common';
import { RouteConfig } from '@nestjs/platform-fastify';
import type { FastifyRequest } from 'fastify';
import { ReadInterceptor, WriteInterceptor } from './interceptors';
import type { RouteSpec } from './route-spec';

type ReadSpec = Omit<RouteSpec, 'body' | 'upload' | 'ownTransaction'>;
type WriteSpec = Omit<RouteSpec, 'download' | 'report'>;

/** A GET. `@Query()` and `@Param()` give validated values. */
export const Reads = (path: string, spec: ReadSpec) =>
  applyDecorators(Get(path), RouteConfig({ spec }), UseInterceptors(ReadInterceptor));

/** A POST on the write path: the handler runs inside `@CurrentTx()`, and honours Idempotency-Key. */
export const Writes = (path: string, spec: WriteSpec) =>
  applyDecorators(
    Post(path),
    RouteConfig({ spec }),
    UseInterceptors(...(spec.ownTransaction ? [] : [WriteInterceptor])),
  );

const fromRequest = (key: 'actor' | 'tx' | 'write') =>
  createParamDecorator(
    (_: unknown, context: ExecutionContext) => context.switchToHttp().getRequest<FastifyRequest>()[key],
  );

export const CurrentActor = fromRequest('actor');
export const CurrentTx = fromRequest('tx');
export const CurrentRequest = fromRequest('write');
export const Id = () => Param('id');
