import { type Answer, Writer, type WriteRequest } from '@fisc/write-path';
import { type CallHandler, type ExecutionContext, Injectable, type NestInterceptor } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { from, lastValueFrom } from 'rxjs';
import { Download } from './download';
import { OpenActions } from './open-actions';
import { recordsIn } from './records';
import { Report, wantedFormat } from './report';
import type { RouteSpec } from './route-spec';
import { withTrueVersions } from './true-versions';
import { present } from './write-request';

function exchangeOf(context: ExecutionContext) {
  const request = context.switchToHttp().getRequest<FastifyRequest>();
  const reply = context.switchToHttp().getResponse<FastifyReply>();
  return { request, reply, spec: request.routeOptions.config.spec as RouteSpec };
}

@Injectable()
export class ReadInterceptor implements NestInterceptor {
  constructor(
    private readonly writer: Writer,
    private readonly actions: OpenActions,
  ) {}

  intercept(context: ExecutionContext, next: CallHandler) {
    return from(this.answer(context, () => lastValueFrom<unknown>(next.handle())));
  }

  private async answer(context: ExecutionContext, handle: () => Promise<unknown>): Promise<unknown> {
    const { request, reply, spec } = exchangeOf(context);
    const read = async () => {
      const found = await handle();
      const result = found instanceof Report ? found.in(wantedFormat(request)) : found;
      return result instanceof Download ? result : present(spec, result).body;
    };
    const body = await read();
    if (body instanceof Download) return body.sendAs(reply);
    const { actor } = request;
    if (!actor) return body;
    return withTrueVersions(body, {
      read,
      recordsIn: (answer) => recordsIn(spec.returns, answer),
      fill: async (shown) => {
        if (shown.length > 0) await this.actions.fill(this.writer.sceneOf(actor), shown);
      },
    });
  }
}

@Injectable()
export class WriteInterceptor implements NestInterceptor {
  constructor(
    private readonly writer: Writer,
    private readonly actions: OpenActions,
  ) {}

  intercept(context: ExecutionContext, next: CallHandler) {
    const { request, spec } = exchangeOf(context);
    const { present: presentResult, ...write } = request.write as WriteRequest;
    return from(
      this.writer.serve({ ...write, present: (answer) => answer as Answer }, async (tx) => {
        request.tx = tx;
        const answer = presentResult(await lastValueFrom(next.handle()));
        await this.actions.fill(tx, recordsIn(spec.returns, answer.body));
        return answer;
      }),
    );
  }
}
