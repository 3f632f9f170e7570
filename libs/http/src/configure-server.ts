import type { Authenticator } from '@fisc/access';
import { newId } from '@fisc/database';
import { Problem } from '@fisc/problems';
import type { Settings } from '@fisc/settings';
import type { Log, Metrics } from '@fisc/telemetry';
import type { Vault } from '@fisc/vault';
import { Answer } from '@fisc/write-path';
import { FastifyAdapter, type NestFastifyApplication } from '@nestjs/platform-fastify';
import type { FastifyReply } from 'fastify';
import { Gate } from './gate';
import { nextTurn } from './next-turn';
import { parseRequest } from './parse-request';
import type { Peers } from './peers';
import { ProblemFilter, sendProblem } from './problem-filter';
import { readBody } from './read-body';
import type { DeclaredRoute } from './route-spec';
import { writeRequestOf } from './write-request';

const CORRELATION_HEADER = 'x-correlation-id';
const REQUEST_TIMEOUT_MS = 300_000;
const SAFE_HEADERS = {
  'cache-control': 'no-store',
  'content-security-policy': "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'self'",
  'referrer-policy': 'no-referrer',
  'x-content-type-options': 'nosniff',
};

/** Sends a POST's `Answer`. An interceptor could, but Nest's machinery for one costs more than a payment's rules. */
class AnsweringAdapter extends FastifyAdapter {
  override reply(reply: FastifyReply, result: unknown, status?: number) {
    if (!(result instanceof Answer)) return super.reply(reply, result, status);
    if (result.isReplay) void reply.header('idempotent-replayed', 'true');
    return reply.status(result.status).type('application/json; charset=utf-8').send(result.payload);
  }
}

export function createAdapter({ server }: Settings): FastifyAdapter {
  return new AnsweringAdapter({
    skipMiddie: true,
    requestTimeout: REQUEST_TIMEOUT_MS,
    trustProxy: server.trustedProxies ?? false,
    // A request that arrives on an open connection during shutdown is still served, and the connection then closed.
    return503OnClosing: false,
    genReqId: ({ headers }: { headers: Record<string, unknown> }) =>
      /^[\w.:-]{1,100}$/.exec(String(headers[CORRELATION_HEADER] ?? ''))?.[0] ?? newId(),
    frameworkErrors: (_error: unknown, _request: unknown, reply: FastifyReply) =>
      sendProblem(reply, new Problem(400, 'malformed', 'path: is not a valid URL.')),
  });
}

interface ServerParts {
  settings: Settings;
  authenticator: Authenticator;
  peers: Peers;
  vault: Vault;
  log: Log;
  metrics: Metrics;
}

/** Puts access, validation, errors and telemetry in front of every route. Answers the route table, which fills as Nest starts. */
export function configureServer(
  app: NestFastifyApplication,
  { settings, authenticator, peers, vault, log, metrics }: ServerParts,
): DeclaredRoute[] {
  const server = app.getHttpAdapter().getInstance();
  const gate = new Gate(authenticator, peers, settings);
  const routes: DeclaredRoute[] = [];

  for (const name of ['actor', 'write', 'tx']) server.decorateRequest(name, null);
  // Only `readBody` reads a body, and only for a caller that has been admitted.
  for (const method of ['POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS'])
    server.addHttpMethod(method, { hasBody: false, overrideExisting: true });
  app.useGlobalFilters(new ProblemFilter(log));

  // Closing drops only the connections that are idle. One with a request in hand would be kept for 72 seconds after it.
  server.addHook('preClose', (done) => {
    server.server.keepAliveTimeout = 1;
    done();
  });

  server.addHook('onRoute', (route) => {
    const spec = route.config?.spec;
    if (!spec && route.url.startsWith('/v1'))
      throw new Error(`${route.url} names no roles. Declare it with @Reads or @Writes.`);
    if (spec && route.method !== 'HEAD') routes.push({ ...spec, method: String(route.method), path: route.url });
  });

  server.addHook('onRequest', async (request, reply) => {
    const { spec } = request.routeOptions.config;
    void reply.header(CORRELATION_HEADER, request.id);
    if (!spec) return;
    void reply.headers(SAFE_HEADERS);
    request.actor = await gate.admit(request, spec);
    if (request.method !== 'POST') return parseRequest(request, spec);
    request.body = await readBody(reply, spec.upload ? settings.limits.uploadBytes : settings.limits.bodyBytes);
    await nextTurn();
    parseRequest(request, spec);
    request.write = writeRequestOf(request, spec, vault);
  });

  server.addHook('onResponse', ({ method, routeOptions, id, actor }, { statusCode: status, elapsedTime }, done) => {
    // The route's pattern stands in for the address, whose query can hold what a user searched for.
    const route = routeOptions.url ?? 'unknown';
    metrics.requestSeconds.observe({ method, route, status }, elapsedTime / 1000);
    const level = method === 'GET' && status < 400 ? 'debug' : 'info';
    log[level]('A request was answered', {
      method,
      route,
      status,
      ms: Math.round(elapsedTime),
      actor: actor?.name,
      correlationId: id,
    });
    done();
  });

  return routes;
}
