import { type WriteRequest, Writer } from '@fisc/write-path';
import { type CallHandler, type ExecutionContext, Injectable, type NestInterceptor } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { from, lastValueFrom, map } from 'rxjs';
import { Download } from './download';
import { Report, wantedFormat } from './report';
import type { RouteSpec } from './route-spec';
import { present } from './write-request';

function exchangeOf(context: ExecutionContext) {
  const request = context.switchToHttp().getRequest<FastifyRequest>();
  const reply = context.switchToHttp().getResponse<FastifyReply>();
  return { request, reply, spec: request.routeOptions.config.spec as RouteSpec };
}

@Injectable()
export class ReadInterceptor implements NestInterceptor {
  intercept(context: ExecutionContext, next: CallHandler) {
    const { request, reply, spec } = exchangeOf(context);
    return next.handle().pipe(
      map((found: unknown) => {
        const result = found instanceof Report ? found.in(wantedFormat(request)) : found;
        return result instanceof Download ? result.sendAs(reply) : present(spec, result).body;
      }),
    );
  }
}

@Injectable()
export class WriteInterceptor implements NestInterceptor {
  constructor(private readonly writer: Writer) {}

  intercept(context: ExecutionContext, next: CallHandler) {
    const { request } = exchangeOf(context);
    return from(
      this.writer.serve(request.write as WriteRequest, (tx) => {
        request.tx = tx;
        return lastValueFrom(next.handle());
      }),
    );
  }
}
