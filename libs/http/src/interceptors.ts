import type { Actor } from '@fisc/access';
import { malformed } from '@fisc/problems';
import { Vault } from '@fisc/vault';
import { Answer, type WriteRequest, Writer } from '@fisc/write-path';
import { type CallHandler, type ExecutionContext, Injectable, type NestInterceptor } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { from, lastValueFrom, map } from 'rxjs';
import { Download } from './download';
import { Report, wantedFormat } from './report';
import type { RouteSpec } from './route-spec';

/** Stands in on an open route. */
const NOBODY: Actor = { name: 'anonymous', roles: [], agencies: [] };

function exchangeOf(context: ExecutionContext) {
  const request = context.switchToHttp().getRequest<FastifyRequest>();
  const reply = context.switchToHttp().getResponse<FastifyReply>();
  return { request, reply, spec: request.routeOptions.config.spec as RouteSpec };
}

function present({ returns, status = 200 }: RouteSpec, result: unknown): Answer {
  const answer = result instanceof Answer ? result : new Answer(status, result);
  return returns ? new Answer(answer.status, returns.parse(answer.body)) : answer;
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
  constructor(
    private readonly writer: Writer,
    private readonly vault: Vault,
  ) {}

  intercept(context: ExecutionContext, next: CallHandler) {
    return from(this.serve(context, () => lastValueFrom(next.handle())));
  }

  private async serve(context: ExecutionContext, handle: () => Promise<unknown>): Promise<unknown> {
    const { request, reply, spec } = exchangeOf(context);
    request.write = {
      actor: request.actor ?? NOBODY,
      correlationId: request.id,
      idempotency: request.actor ? this.idempotencyOf(request) : undefined,
      present: (result) => present(spec, result),
    };
    const answer = spec.ownTransaction
      ? ((await handle()) as Answer)
      : await this.writer.serve(request.write, (tx) => {
          request.tx = tx;
          return handle();
        });
    void reply.status(answer.status);
    if (answer.isReplay) void reply.header('idempotent-replayed', 'true');
    return answer.body;
  }

  private idempotencyOf({ headers, url, body }: FastifyRequest): WriteRequest['idempotency'] {
    const key = headers['idempotency-key'];
    if (key === undefined) return undefined;
    if (typeof key !== 'string' || !/^[ -~]{1,255}$/.test(key)) {
      throw malformed([{ field: 'Idempotency-Key', message: 'expected 1 to 255 printable ASCII characters' }]);
    }
    // The body has been through its schema, so the order and spacing of its fields no longer matter.
    const content = Buffer.isBuffer(body) ? body : JSON.stringify(body);
    return { key, fingerprint: this.vault.sign(`request ${url}`, content) };
  }
}
